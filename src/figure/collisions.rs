//! Counts what a careful author would mend in a layout: labels on each other or on a state, and
//! arrows through a state.

use roxmltree::{Document, Node};

use super::text;

type Point = (f64, f64);

struct Circle {
    centre: Point,
    radius: f64,
}

/// The box of one line of an edge's label.
struct Label {
    centre: Point,
    half: Point,
    edge: usize,
}

fn number(node: Node, name: &str) -> Option<f64> {
    node.attribute(name)?.parse().ok()
}

fn circle(state: Node) -> Option<Circle> {
    let outline = state.children().rfind(|child| child.has_tag_name("ellipse"))?;
    Some(Circle { centre: (number(outline, "cx")?, number(outline, "cy")?), radius: number(outline, "rx")? })
}

fn label(line: Node, edge: usize) -> Option<Label> {
    let size = number(line, "font-size")?;
    let half = (text::width(line.text()?.trim()) * size / 2.0, size * 0.4);
    Some(Label { centre: (number(line, "x")?, number(line, "y")? - size * 0.35), half, edge })
}

/// Points along a path of cubic Bézier curves.
fn points(path: &str) -> Vec<Point> {
    let numbers: Vec<f64> = path.split(['M', 'C', ',', ' ']).filter_map(|number| number.parse().ok()).collect();
    let along = |curve: &[f64], t: f64| {
        let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
        let mix = |axis: usize| weights.iter().zip(curve.iter().skip(axis).step_by(2)).map(|(w, c)| w * c).sum();
        (mix(0), mix(1))
    };
    let curves = numbers.windows(8).step_by(6);
    curves.flat_map(|curve| (0..16).map(move |step| along(curve, f64::from(step) / 16.0))).collect()
}

impl Circle {
    /// Whether a box reaches well into the circle.
    fn is_hit(&self, centre: Point, half: Point) -> bool {
        let gap = |from: f64, to: f64, half: f64| ((from - to).abs() - half).max(0.0);
        let (x, y) = (gap(self.centre.0, centre.0, half.0), gap(self.centre.1, centre.1, half.1));
        (x * x + y * y).sqrt() < self.radius - 2.0
    }
}

impl Label {
    fn overlaps(&self, other: &Self) -> bool {
        self.edge != other.edge
            && (self.centre.0 - other.centre.0).abs() < self.half.0 + other.half.0
            && (self.centre.1 - other.centre.1).abs() < self.half.1 + other.half.1
    }
}

/// The number of collisions in an SVG that Graphviz's layout wrote.
pub fn count(svg: &Document) -> usize {
    let groups = |class| svg.descendants().filter(move |node| node.attribute("class") == Some(class));
    let circles: Vec<_> = groups("node").filter_map(circle).collect();
    let (mut labels, mut collisions) = (Vec::new(), 0);
    for (edge, group) in groups("edge").enumerate() {
        labels.extend(group.children().filter_map(|line| label(line, edge)));
        let path: Vec<_> = group.children().filter_map(|child| child.attribute("d")).flat_map(points).collect();
        collisions +=
            circles.iter().filter(|circle| path.iter().any(|&point| circle.is_hit(point, (0.0, 0.0)))).count();
    }
    for (number, label) in labels.iter().enumerate() {
        collisions += labels[..number].iter().filter(|other| label.overlaps(other)).count();
        collisions += circles.iter().filter(|circle| circle.is_hit(label.centre, label.half)).count();
    }
    collisions
}
