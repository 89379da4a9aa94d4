//! Builds the context-free skeleton: the symbols and rules, still without computations.

use indexmap::IndexMap;

use super::ast::{self, Specification};
use super::declare::Declarations;
use super::error::{self, Place, Result};
use super::grammar::{Chain, Grammar, Rule, Symbol, SymbolId};

/// `start` is where to complain of a specification without rules.
pub fn skeleton(specification: &Specification, start: &Place) -> Result<Grammar> {
    let declarations = Declarations::collect(specification)?;
    let productions = productions(specification)?;
    let mut symbols: IndexMap<String, Symbol> = IndexMap::new();
    for (_, ast::Production { left, .. }) in productions.values() {
        if matches!(&*left.text, "THIS" | "SYNT" | "INH" | "HEAD" | "TAIL") {
            return Err(left
                .place
                .error(format!("`{left}` has a meaning of its own, so no symbol can have that name")));
        }
        if declarations.terminals.contains_key(&left.text) {
            return Err(left.place.error(format!("`{left}` is a terminal, so no rule can derive from it")));
        }
        symbols.entry(left.text.clone()).or_insert_with(|| Symbol {
            name: left.text.clone(),
            place: left.place.clone(),
            roles: Vec::new(),
            attributes: Vec::new(),
        });
    }
    let mut rules = Vec::new();
    for (name, production) in productions.values() {
        let mut rule = rule(name, production, &symbols, &declarations)?;
        let parts = specification.rules.iter().filter(|part| part.name.text == name.text && !part.doc.is_empty());
        rule.doc = parts.map(|part| part.doc.as_str()).collect::<Vec<_>>().join(" ");
        rules.push(rule);
    }
    let symbols: Vec<Symbol> = symbols.into_values().collect();
    let chains = declarations.chains.values().map(|chain| Chain {
        name: chain.name.text.clone(),
        ty: chain.ty.text.clone(),
        place: chain.name.place.clone(),
    });
    let (chains, root) = (chains.collect(), root(&symbols, &rules, start)?);
    let excerpts = specification.excerpts.clone();
    let grammar = Grammar { declarations, symbols, rules, attributes: Vec::new(), chains, root, excerpts };
    check_reachable(&grammar)?;
    check_finite(&grammar)?;
    Ok(grammar)
}

/// Each rule's one production. Several files may repeat it, or leave it out.
fn productions(specification: &Specification) -> Result<IndexMap<String, (&ast::Name, &ast::Production)>> {
    let mut productions = IndexMap::new();
    for ast::Rule { name, production, .. } in &specification.rules {
        let Some(production) = production else { continue };
        let (first_name, first) = *productions.entry(name.text.clone()).or_insert((name, production));
        if first.text != production.text {
            let error =
                name.place.error(format!("the rule `{name}` has two different productions; give each its own name"));
            return Err(error.note(&first_name.place, format!("here it is `{}`", first.text)));
        }
    }
    match specification.rules.iter().find(|rule| !productions.contains_key(&rule.name.text)) {
        Some(rule) => Err(error::unknown("rule", &rule.name, productions.keys())),
        None => Ok(productions),
    }
}

fn rule(
    name: &ast::Name,
    production: &ast::Production,
    known: &IndexMap<String, Symbol>,
    declarations: &Declarations,
) -> Result<Rule> {
    let (mut symbols, mut terminal) = (Vec::new(), None);
    for symbol in std::iter::once(&production.left).chain(&production.right) {
        if let Some(id) = known.get_index_of(&symbol.text) {
            symbols.push(id);
        } else if !declarations.terminals.contains_key(&symbol.text) {
            return Err(error::unknown("symbol", symbol, known.keys().chain(declarations.terminals.keys())));
        } else if production.is_list || production.right.len() > 1 {
            let advice = format!("give it a rule of its own, such as `My{symbol} ::= {symbol}`");
            return Err(symbol.place.error(format!("the terminal `{symbol}` must stand alone: {advice}")));
        } else {
            terminal = Some(symbol.text.clone());
        }
    }
    Ok(Rule {
        name: name.text.clone(),
        doc: String::new(),
        place: name.place.clone(),
        production: production.text.clone(),
        symbols,
        is_list: production.is_list,
        terminal,
        locals: Vec::new(),
        starts: Vec::new(),
        computations: Vec::new(),
    })
}

/// The one symbol that is on no right side, or else the left side of the first rule.
fn root(symbols: &[Symbol], rules: &[Rule], start: &Place) -> Result<SymbolId> {
    let is_used = |id: &SymbolId| rules.iter().any(|rule| rule.symbols[1..].contains(id));
    let mut unused = (0..symbols.len()).filter(|id| !is_used(id));
    match (unused.next(), unused.next()) {
        (Some(first), Some(second)) => {
            let (first, second) = (&symbols[first], &symbols[second]);
            let error = second.place.error(format!("no rule uses `{}`, and a grammar has one root", second.name));
            Err(error.note(&first.place, format!("no rule uses `{}` either", first.name)))
        }
        (Some(root), None) => Ok(root),
        (None, _) => rules.first().map(Rule::left).ok_or_else(|| start.error("the specification has no RULE")),
    }
}

fn check_reachable(grammar: &Grammar) -> Result<()> {
    let reached = grammar.below([grammar.root]);
    let Some(lost) = (0..grammar.symbols.len()).find(|symbol| !reached.contains(symbol)) else { return Ok(()) };
    let (lost, root) = (&grammar.symbols[lost], &grammar.symbols[grammar.root].name);
    Err(lost.place.error(format!("no tree can hold `{}`: the rules never lead to it from `{root}`", lost.name)))
}

fn check_finite(Grammar { symbols, rules, .. }: &Grammar) -> Result<()> {
    let mut is_finite = vec![false; symbols.len()];
    while let Some(rule) = rules.iter().find(|rule| {
        !is_finite[rule.left()] && (rule.is_list || rule.symbols[1..].iter().all(|&child| is_finite[child]))
    }) {
        is_finite[rule.left()] = true;
    }
    // The last is the likeliest to be the cause, for grammars are written from the root down.
    let Some(endless) = is_finite.iter().rposition(|is_finite| !is_finite) else { return Ok(()) };
    let Symbol { name, place, .. } = &symbols[endless];
    Err(place.error(format!("no finite tree derives from `{name}`: it needs a rule that ends the recursion")))
}
