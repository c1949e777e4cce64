//! Places for states, and curves and label places for the arrows between them. This module knows no
//! output format. The same problem gives the same layout on every platform.

mod cells;
mod drawn;
mod geometry;
mod grid;
#[cfg(feature = "figure")]
mod layered;
mod links;
mod mend;
#[cfg(feature = "figure")]
mod method;
mod moves;
#[cfg(feature = "figure")]
mod order;
mod problem;
mod route;
mod score;
mod search;
mod shapes;
mod spacing;

pub use self::drawn::{
    Collision, CollisionDepths, CollisionKind, DrawnArrow, DrawnNode, DrawnPicture, NodeBody, PartKey,
};
#[cfg(feature = "figure")]
pub use self::geometry::hull;
pub use self::geometry::{Curve, Point, Rect, point};
pub use self::grid::{at_centres, for_typed_source};
pub use self::mend::{ArrowOffers, LabelOffer, ShapeOffer, TakenOffers, mend};
#[cfg(feature = "figure")]
pub use self::method::{FigureLayout, at_positions, lay_out};
#[cfg(feature = "figure")]
pub use self::order::{LayerOrder, StateSorting};
pub use self::problem::{Arrow, ArrowShape, Layout, LayoutState, Problem, Route};
