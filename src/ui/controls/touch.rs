//! Tells a finger that drags a slider from one that scrolls past it.
//!
//! Browsers move the thumb as soon as a finger lands on the track, before they know which it is.

use leptos::ev::PointerEvent;

/// A finger has chosen its direction once it has moved so many pixels.
const SLOP: i32 = 8;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Touch {
    /// No finger is down, or it is dragging.
    #[default]
    Free,
    Undecided {
        x: i32,
        y: i32,
    },
    Scrolling,
}

impl Touch {
    pub fn begin(event: &PointerEvent) -> Self {
        match event.pointer_type().as_str() {
            "touch" => Self::Undecided { x: event.client_x(), y: event.client_y() },
            _ => Self::Free,
        }
    }

    pub fn moved(self, event: &PointerEvent) -> Self {
        let Self::Undecided { x, y } = self else { return self };
        let across = (event.client_x() - x).abs();
        let down = (event.client_y() - y).abs();
        match across.max(down) {
            ..SLOP => self,
            _ if across > down => Self::Free,
            _ => Self::Scrolling,
        }
    }

    pub fn is_undecided(self) -> bool {
        matches!(self, Self::Undecided { .. })
    }
}
