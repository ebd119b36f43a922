//! A part of the tree that knows whether it may have been edited.

use std::ops::{Deref, DerefMut};

/// Every `&mut` to the value counts as an edit, so what was worked out from it cannot go stale unnoticed.
#[derive(Debug, Default)]
pub struct Tracked<T> {
    value: T,
    is_unedited: bool,
}

impl<T> Tracked<T> {
    /// Starts to watch for edits.
    pub fn mark_unedited(&mut self) {
        self.is_unedited = true;
    }

    /// Nothing has borrowed it mutably since [`Self::mark_unedited`].
    pub fn is_unedited(&self) -> bool {
        self.is_unedited
    }

    pub fn into_inner(self) -> T {
        self.value
    }
}

impl<T> From<T> for Tracked<T> {
    fn from(value: T) -> Self {
        Self { value, is_unedited: false }
    }
}

/// What was worked out from the original may name its nodes, so a copy starts as edited.
impl<T: Clone> Clone for Tracked<T> {
    fn clone(&self) -> Self {
        self.value.clone().into()
    }
}

impl<T> Deref for Tracked<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Tracked<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        self.is_unedited = false;
        &mut self.value
    }
}

impl<'a, T> IntoIterator for &'a Tracked<Vec<T>> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut Tracked<Vec<T>> {
    type Item = &'a mut T;
    type IntoIter = std::slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}
