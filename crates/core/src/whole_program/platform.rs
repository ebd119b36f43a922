//! The names that the language, the web platform and Node have or call.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::mangle::is_builtin_property;

/// The methods that they call on an object which the program hands them.
const CALLED: &[&str] = &[
    // The language: conversions, promises, iterators, sets, patterns and proxies.
    "constructor toString toLocaleString valueOf toJSON toISOString join then resolve next return throw has keys add set get exec",
    "apply construct defineProperty deleteProperty getOwnPropertyDescriptor getPrototypeOf isExtensible ownKeys",
    "preventExtensions setPrototypeOf prepareStackTrace",
    // The web: events, trees, custom elements, streams, worklets, trusted types and observers.
    "handleEvent acceptNode lookupNamespaceURI connectedCallback disconnectedCallback adoptedCallback connectedMoveCallback",
    "attributeChangedCallback formAssociatedCallback formDisabledCallback formResetCallback formStateRestoreCallback",
    "start pull cancel write close abort transform flush size process paint layout intrinsicSizes animate state",
    "createHTML createScript createScriptURL complete error fetch scheduled alarm queue",
    // Node: streams, events, agents, hooks and inspection.
    "_read _write _writev _final _destroy _construct _transform _flush read end destroy pipe unpipe pause resume cork uncork",
    "on once off emit addListener removeListener removeAllListeners prependListener listenerCount listeners setMaxListeners",
    "addEventListener removeEventListener createConnection addRequest keepSocketAlive reuseSocket getName dispatch",
    "init before after promiseResolve inspect",
];

/// Node's own modules have such a property. scripts/builtin-names.js writes the list.
fn is_of_node(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| include_str!("node_names.txt").lines().filter(|line| !line.starts_with("# ")).collect());
    NAMES.contains(name)
}

/// A method of this name may be called although the program never names it.
pub fn is_called(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| CALLED.iter().flat_map(|line| line.split(' ')).collect());
    NAMES.contains(name)
}

/// Some object of the platform has such a property, or the platform reads one from objects that it is given.
pub fn is_known(name: &str) -> bool {
    is_builtin_property(name) || is_called(name) || is_of_node(name)
}
