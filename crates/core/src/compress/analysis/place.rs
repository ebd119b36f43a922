//! Where code stands, and what becomes of its value.

/// How an expression's value is used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Value,
    /// Only whether it is truthy matters.
    Test,
    Nothing,
}

/// What is around the code being rewritten, inside its function.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub in_loop: bool,
    /// A throw may be caught while the function's variables can still be seen.
    pub in_try: bool,
    /// In a parameter's default, a class or a `with`, where a new `var` would not work as it does in the body.
    pub detached: bool,
    /// In a class field's value, which runs at some later time.
    pub in_field: bool,
    pub in_class_key: bool,
    pub strict: bool,
    /// How many blocks stand between here and the function's body.
    pub depth: u32,
    /// The labels, by index, that a plain `break` and a plain `continue` would go to.
    pub break_label: Option<usize>,
    pub continue_label: Option<usize>,
}

/// The jumps that would do the same as running off the end of a statement.
#[derive(Clone, Copy, Default)]
pub struct Tail {
    pub returns: bool,
    pub continues: bool,
    pub breaks: bool,
    /// `break label`, by the label's index.
    pub label: Option<usize>,
}

impl Place {
    /// In a block of sloppy code, a function declaration also assigns a `var` where it stands.
    pub fn functions_are_inert(&self) -> bool {
        self.depth == 0 || self.strict
    }
}
