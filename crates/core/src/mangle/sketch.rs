//! A rough print of the program with blanks for its variables. It shows which places look alike.

/// Stands for a variable's name.
pub const BLANK: u8 = 0;

/// How far [`Sketch::surroundings`] reads on each side.
const MARGIN: usize = 8;

/// An odd number with well spread bits, for hashing by multiplication.
pub const MIX: u64 = 0x9e37_79b9_7f4a_7c15;

pub struct Sketch {
    text: Vec<u8>,
    /// Where each occurrence of an identifier is.
    places: Vec<u32>,
}

impl Default for Sketch {
    fn default() -> Self {
        Self::with_capacity(MARGIN, 0)
    }
}

impl Sketch {
    pub fn with_capacity(bytes: usize, occurrences: usize) -> Self {
        let mut text = Vec::with_capacity(bytes);
        text.resize(MARGIN, b' ');
        Self { text, places: Vec::with_capacity(occurrences) }
    }

    #[inline(always)]
    pub fn write(&mut self, text: &[u8]) {
        self.text.extend_from_slice(text);
    }

    /// Notes an occurrence, with its name if that is sure to stay.
    #[inline]
    pub fn write_name(&mut self, name: Option<&str>) {
        self.places.push(self.text.len() as u32);
        match name {
            Some(name) => self.write(name.as_bytes()),
            None => self.text.push(BLANK),
        }
    }

    /// Notes an occurrence that is not printed, at the place of the one before.
    pub fn repeat_name(&mut self) {
        self.places.extend(self.places.last().copied());
    }

    /// Only tells numbers apart, in about as many bytes as they print in.
    pub fn write_number(&mut self, value: f64) {
        let whole = value as u32;
        if whole < 10 && f64::from(whole) == value {
            self.text.push(b'0' + whole as u8);
        } else {
            let bits = value.to_bits().wrapping_mul(MIX);
            self.write(&[(bits >> 56) as u8 | 0x80, (bits >> 48) as u8 | 0x80]);
        }
    }

    pub fn close_block(&mut self) {
        self.text.pop_if(|last| *last == b';');
        self.text.push(b'}');
    }

    pub fn finish(&mut self) {
        self.write(&[b' '; MARGIN + 1]);
    }

    pub fn length(&self) -> u32 {
        self.text.len() as u32
    }

    pub fn place(&self, occurrence: u32) -> u32 {
        self.places[occurrence as usize]
    }

    /// The eight bytes before an occurrence and the eight after. In both, the first is the lowest.
    #[inline(always)]
    pub fn surroundings(&self, occurrence: u32) -> (u64, u64) {
        let start = self.place(occurrence) as usize - MARGIN;
        let bytes = &self.text[start..][..2 * MARGIN + 1];
        let word = |bytes: &[u8]| u64::from_le_bytes(bytes.try_into().expect("it is a margin's length"));
        (word(&bytes[..MARGIN]), word(&bytes[MARGIN + 1..]))
    }

    pub fn text(&self) -> &[u8] {
        &self.text
    }
}
