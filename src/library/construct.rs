//! The constructions of `dfamin make`.

use super::Automaton;
use super::minimised::without_byte_order_mark;
use crate::automaton::SetOperation;
use crate::diagnostic::Diagnostic;
use crate::drawn::DrawnAutomaton;
use crate::options::{Options, Syntax};
use crate::pipeline;
use crate::pipeline::make::{self, ExerciseRequest, Operand};

/// The sizes of an exercise for [`Automaton::exercise`]. Each method does what the flag of `dfamin make exercise`
/// with its name does.
#[derive(Clone, Debug)]
#[must_use]
pub struct Exercise(ExerciseRequest);

impl Exercise {
    /// A total DFA with a number of `states`, whose minimal DFA has `minimal` states. Its seed is 0.
    pub fn new(states: usize, minimal: usize) -> Self {
        Self(ExerciseRequest { states, minimal, unreachable: 0, rounds: None, seed: 0 })
    }

    /// How many of its states no word reaches.
    pub fn unreachable(self, unreachable: usize) -> Self {
        Self(ExerciseRequest { unreachable, ..self.0 })
    }

    /// How many rounds refine the first partition, with the last one that splits nothing.
    pub fn rounds(self, rounds: usize) -> Self {
        Self(ExerciseRequest { rounds: Some(rounds), ..self.0 })
    }

    /// The same seed gives the same exercise on every platform.
    pub fn seed(self, seed: u64) -> Self {
        Self(ExerciseRequest { seed, ..self.0 })
    }
}

/// None of these minimises its result. A result has the [warnings](Self::warnings) of all that it was made from,
/// without their places, and prints with the names and the dead state that the options of `self` ask for.
///
/// # Errors
///
/// Each fails on a machine with outputs, and if the result or its DFA passes a limit.
impl Automaton {
    /// Thompson's NFA of a regular expression.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options};
    /// let nfa = Automaton::thompson("(a|b)*abb", &Options::new())?;
    /// assert_eq!((nfa.states().len(), nfa.determinise()?.states().len()), (11, 5));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn thompson(expression: &str, options: &Options) -> Result<Self, Diagnostic> {
        let (text, place) = without_byte_order_mark(expression);
        let drawing = pipeline::parse(text, Some(Syntax::Regex), options).map_err(&place)?;
        let drawn = DrawnAutomaton::new(drawing, options).map_err(&place)?;
        Self::made(make::thompson(&drawn), drawn.warnings.without_notes())
    }

    /// A random DFA to minimise. Its alphabet is that of the options, or else `a` and `b`.
    ///
    /// ```
    /// use dfamin::{Automaton, Exercise, Options};
    ///
    /// let question = Automaton::exercise(&Exercise::new(8, 5).seed(7), &Options::new().alphabet("0,1"))?;
    /// assert_eq!((question.states().len(), question.minimise()?.states().len()), (8, 5));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If no DFA has these sizes. The error says why.
    pub fn exercise(exercise: &Exercise, options: &Options) -> Result<Self, Diagnostic> {
        let drawn = make::exercise(exercise.0, options).map_err(Diagnostic::unplaced)?;
        let warnings = drawn.warnings.clone();
        Self::made(Ok(drawn), warnings.as_slice())
    }

    /// The subset construction, with each state named by its subset. A DFA keeps its names.
    pub fn determinise(&self) -> Result<Self, Diagnostic> {
        Self::made(self.operand("determinising")?.determinise(), self.warnings())
    }

    /// A total DFA for the words over its alphabet that it rejects.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options, Syntax};
    /// let only_a = Automaton::read("a*", &Options::new().from(Syntax::Regex).alphabet("a,b"))?;
    /// assert!(only_a.complement()?.run("ab").is_accepted && !only_a.complement()?.run("aa").is_accepted);
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn complement(&self) -> Result<Self, Diagnostic> {
        Self::made(self.operand("a complement")?.complement(), self.warnings())
    }

    /// An NFA for its words read backwards. If no state accepts, a start is added.
    pub fn reverse(&self) -> Result<Self, Diagnostic> {
        Self::made(self.operand("reversing")?.reverse(false), self.warnings())
    }

    /// The reachable product over both alphabets, for the words that either accepts. Its states are named `(p, q)`.
    pub fn union(&self, other: &Self) -> Result<Self, Diagnostic> {
        self.product(other, SetOperation::Union)
    }

    /// The same product, for the words that both accept.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options, Syntax};
    /// let read = |expression| Automaton::read(expression, &Options::new().from(Syntax::Regex));
    /// let both = read("(aa)*")?.intersection(&read("(aaa)*")?)?;
    /// assert_eq!(both.difference(&read("(a{6})*")?)?, None);
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> Result<Self, Diagnostic> {
        self.product(other, SetOperation::Intersection)
    }

    /// The same product, for the words that it accepts and the other does not. This is `dfamin make difference`;
    /// the method [`difference`](Self::difference) finds a word on which two automata differ.
    pub fn minus(&self, other: &Self) -> Result<Self, Diagnostic> {
        self.product(other, SetOperation::Difference)
    }

    fn product(&self, other: &Self, operation: SetOperation) -> Result<Self, Diagnostic> {
        let first = self.operand("a product")?;
        let second = other.operand("a product")?;
        let made = first.to_factor().and_then(|first| make::product(&first, &second.to_factor()?, operation));
        Self::made(made, self.warnings().iter().chain(other.warnings()))
    }

    fn operand(&self, work: &str) -> Result<Operand, Diagnostic> {
        Operand::of_analysis(self.analysis(), self.sketch(), work).map_err(Diagnostic::unplaced)
    }
}
