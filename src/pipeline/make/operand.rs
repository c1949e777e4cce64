//! The constructions on automata that were read: subsets, complement, reversal and products.

use super::named::{NamedNfa, StateName};
use crate::analysis::Analysis;
use crate::automaton::{self, Dfa, ProductRequest, SetOperation, StateId, StatePair, TooLarge};
use crate::diagnostic::{Code, Diagnostic, Span, count};
use crate::diagram::Direction;
use crate::drawn::DrawnAutomaton;
use crate::limits;
use crate::machine::Machine;
use crate::options::{Dead, Options};
use crate::pipeline::analyse::determinise;
use crate::pipeline::compare::{AlphabetSide, joint_alphabet, refine};
use crate::reading::Alphabet;
use crate::view::{Sketch, names};

/// An acceptor that a construction starts from. Its title, comments, claims and looks are left behind, since they
/// need not hold of the result.
pub struct Operand {
    automaton: NamedNfa,
    /// For an expression with wildcards, its DFA when they also take symbols that it does not name.
    widened: Option<NamedNfa>,
    is_expression: bool,
    options: Options,
    direction: Option<Direction>,
    /// The place of an error about the whole of it.
    span: Span,
}

struct NamedDfa {
    alphabet: Alphabet,
    dfa: Dfa,
    names: Vec<StateName>,
    /// A dead state of its own, which takes the transitions that it lacks.
    trap: Option<StateId>,
}

/// An operand that is ready for a product.
pub struct Factor<'a> {
    operand: &'a Operand,
    named: NamedDfa,
}

impl Operand {
    /// The states of a sketch of an automaton. `work` names the construction, in case it must be refused.
    pub fn new(drawn: &DrawnAutomaton, sketch: &Sketch, work: &str) -> Result<Self, Diagnostic> {
        let span = drawn.diagram.span;
        drawn.check_has_language(work).map_err(|error| error.at(span))?;
        if drawn.reading.machine == Machine::Lexer {
            let message = format!("this is a lexer, and {work} would lose its tokens");
            let help = "pass `--machine acceptor` to take only its language";
            return Err(Diagnostic::error(Code::Option, message, help).at(span));
        }
        let names = sketch.states.iter().map(|state| StateName { id: state.id.clone(), shown: state.name.clone() });
        Ok(Self {
            automaton: NamedNfa::new(drawn.reading.alphabet.clone(), sketch.nfa.clone(), names.collect()),
            widened: None,
            is_expression: drawn.is_expression(),
            options: drawn.options.clone(),
            direction: drawn.diagram.frame.direction,
            span,
        })
    }

    /// As [`new`](Self::new), but the sketch of an expression must be its minimal DFA. That loses its dead state, which
    /// nobody drew. In a product, its wildcards then also take the other's symbols.
    pub fn of_analysis(analysis: &Analysis, sketch: &Sketch, work: &str) -> Result<Self, Diagnostic> {
        let mut operand = Self::new(analysis, sketch, work)?;
        if operand.is_expression {
            operand.automaton = operand.automaton.without_dead_state();
        }
        if let Some((alphabet, dfa)) = analysis.widened.as_deref() {
            let widened = NamedNfa::new(alphabet.clone(), dfa.clone().into(), StateName::numbered(dfa.len()));
            operand.widened = Some(widened.without_dead_state());
        }
        Ok(operand)
    }

    /// The same states and transitions, drawn afresh.
    pub fn copy(&self) -> Result<DrawnAutomaton, Diagnostic> {
        self.draw(&self.automaton)
    }

    /// The subset construction. A DFA keeps its names.
    pub fn determinise(&self) -> Result<DrawnAutomaton, Diagnostic> {
        let mut named = self.to_dfa(&self.automaton)?;
        if self.automaton.nfa.nondeterminism().is_some() {
            // The empty subset is not the subset of a trap.
            named.trap = None;
        }
        let mut added_dead_state = None;
        if self.options.dead == Dead::Add {
            added_dead_state = named.complete().map_err(|error| error.at(self.span))?;
        }
        self.draw(&NamedNfa { added_dead_state, ..named.into_nfa() })
    }

    pub fn complement(&self) -> Result<DrawnAutomaton, Diagnostic> {
        let mut named = self.to_dfa(&self.automaton)?;
        // The added state comes to accept, so it cannot be left out.
        named.complete().map_err(|error| error.with_help("use fewer distinct symbols").at(self.span))?;
        for accepts in &mut named.dfa.accepting {
            *accepts = !*accepts;
        }
        self.draw(&named.into_nfa().without_misleading_names())
    }

    /// The accepting states become the starts. If there are none, or several where the format `needs_one_start`,
    /// a new start is added.
    pub fn reverse(&self, needs_one_start: bool) -> Result<DrawnAutomaton, Diagnostic> {
        let mut nfa = self.automaton.nfa.reversed();
        let mut names = self.automaton.names.clone();
        if nfa.starts.is_empty() {
            // No word would reach an accepting state, and the next command would take that for a slip.
            nfa.accepting.fill(false);
        }
        if nfa.starts.is_empty() || (needs_one_start && nfa.starts.len() > 1) {
            nfa.add_single_start();
            names.push(StateName::fresh("s", &names));
        }
        self.draw(&NamedNfa::new(self.automaton.alphabet.clone(), nfa, names).without_misleading_names())
    }

    pub fn to_factor(&self) -> Result<Factor<'_>, Diagnostic> {
        let named = self.to_dfa(self.widened.as_ref().unwrap_or(&self.automaton))?;
        Ok(Factor { operand: self, named })
    }

    fn draw(&self, result: &NamedNfa) -> Result<DrawnAutomaton, Diagnostic> {
        result.draw(&self.options, self.direction)
    }

    fn to_dfa(&self, automaton: &NamedNfa) -> Result<NamedDfa, Diagnostic> {
        let NamedNfa { alphabet, nfa, names, .. } = automaton;
        let determinised = determinise(nfa, self.is_expression, &self.options).map_err(|error| error.at(self.span))?;
        let name_of = |subset: &[StateId]| {
            if !determinised.from_nfa {
                return names[subset[0]].clone();
            }
            let mut members: Vec<_> = subset.iter().map(|&member| &names[member]).collect();
            // States come in the order in which the input first mentions them, which need not be that of their numbers.
            members.sort_by_key(|member| member.number());
            let id = names::joined_ids(members.iter().map(|member| member.id.clone()));
            StateName { id, shown: names::set(members.iter().map(|member| &member.shown)) }
        };
        let names = determinised.subsets.iter().map(|(_, subset)| name_of(subset)).collect();
        Ok(NamedDfa { alphabet: alphabet.clone(), trap: determinised.dfa.trap(), dfa: determinised.dfa, names })
    }
}

impl Factor<'_> {
    fn side(&self) -> AlphabetSide<'_> {
        let is_open = self.operand.automaton.alphabet.other().is_some();
        AlphabetSide { alphabet: &self.named.alphabet, is_open, is_expression: self.operand.is_expression }
    }
}

impl NamedDfa {
    /// Leads the missing transitions to its trap, or else to a new dead state, which it returns.
    fn complete(&mut self) -> Result<Option<StateId>, Diagnostic> {
        if self.dfa.is_total() {
            return Ok(None);
        }
        let added = StateId::new(self.dfa.len());
        limits::COMPLETED.check((self.dfa.len() + 1).saturating_mul(self.dfa.symbols))?;
        if let Some(trap) = self.trap {
            self.dfa = self.dfa.completed_with(trap);
            return Ok(None);
        }
        self.dfa = self.dfa.with_dead_state();
        self.names.push(StateName::fresh("dead", &self.names));
        Ok(Some(added))
    }

    fn into_nfa(self) -> NamedNfa {
        NamedNfa::new(self.alphabet, self.dfa.into(), self.names)
    }
}

/// Thompson's NFA of an expression, which is how an expression is drawn in the first place.
pub fn thompson(expression: &DrawnAutomaton) -> Result<DrawnAutomaton, Diagnostic> {
    if !expression.is_expression() {
        let noun = expression.dialect.profile().noun;
        let message = format!("Thompson's construction needs a regular expression, and this is a {noun}");
        let help = "pass one with `--regex`; `dfamin make copy` prints an automaton as it is";
        return Err(Diagnostic::error(Code::Option, message, help).at(expression.diagram.span));
    }
    Operand::new(expression, &Sketch::ungrouped(expression), "Thompson's construction")?.copy()
}

/// The reachable product over both alphabets. It takes its options from the first operand.
pub fn product(first: &Factor, second: &Factor, operation: SetOperation) -> Result<DrawnAutomaton, Diagnostic> {
    let options = &first.operand.options;
    let alphabet = joint_alphabet(first.side(), second.side());
    let first_dfa = refine(&first.named.dfa, &first.named.alphabet, &alphabet)?;
    let second_dfa = refine(&second.named.dfa, &second.named.alphabet, &alphabet)?;
    let request = ProductRequest {
        operation,
        is_total: options.dead == Dead::Add,
        traps: [first.named.trap, second.named.trap],
        drops_traps: options.dead == Dead::Drop,
        max_states: options.reading.max_states.unwrap_or(limits::DETERMINISED_STATES),
        max_moves: limits::EDGES.most,
    };
    let product = automaton::product(&first_dfa, &second_dfa, &request).map_err(|passed| too_large(&passed))?;

    let first_dead = StateName::fresh("dead", &first.named.names);
    let second_dead = StateName::fresh("dead", &second.named.names);
    let name_of = |&[p, q]: &StatePair| {
        let p = p.map_or(&first_dead, |p| &first.named.names[p]);
        let q = q.map_or(&second_dead, |q| &second.named.names[q]);
        StateName { id: [&p.id, "_", &q.id].concat().into(), shown: names::pair(&p.shown, &q.shown) }
    };
    let names = product.pairs.iter().map(name_of).collect();
    first.operand.draw(&NamedNfa::new(alphabet, product.dfa.into(), names))
}

fn too_large(passed: &TooLarge) -> Diagnostic {
    let (limit, help) = match *passed {
        TooLarge::States(most) => (count(most, "state"), "minimise the two automata first, or raise `--max-states`"),
        TooLarge::Transitions(most) | TooLarge::Steps(most) => {
            (count(most, "transition"), "minimise the two automata first, or use fewer distinct symbols")
        }
    };
    Diagnostic::error(Code::Limit, format!("too large: the product passes the limit of {limit}"), help)
}
