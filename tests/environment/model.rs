//! Random operations, performed on an environment and on a model that searches by brute force.

use std::collections::BTreeSet;

use pascalm::env::{Binding, Environment, InheritError, Scope};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const IDENTIFIERS: u8 = 6;

#[derive(Default)]
struct ModelScope {
    parent: Option<usize>,
    bases: Vec<usize>,
    frozen: bool,
    key: Option<usize>,
}

/// Scopes and bindings are indices here, and a binding's key is its index.
#[derive(Default)]
struct Model {
    scopes: Vec<ModelScope>,
    bindings: Vec<(usize, u8)>,
}

impl Model {
    /// The scope and its bases at any distance.
    fn lineage(&self, scope: usize) -> BTreeSet<usize> {
        let bases = self.scopes[scope].bases.iter();
        bases.flat_map(|&base| self.lineage(base)).chain([scope]).collect()
    }

    fn outward(&self, scope: usize) -> Vec<usize> {
        std::iter::successors(Some(scope), |&inner| self.scopes[inner].parent).collect()
    }

    fn freeze(&mut self, scopes: &[usize]) {
        for &scope in scopes {
            for reached in self.lineage(scope) {
                self.scopes[reached].frozen = true;
            }
        }
    }

    fn own(&self, scope: usize, id: u8) -> Option<usize> {
        self.bindings.iter().position(|&binding| binding == (scope, id))
    }

    /// The bindings in the scope's lineage, other than `absent`, that no heir's binding overrides.
    fn visible(&self, scope: usize, id: u8, absent: Option<usize>) -> Vec<usize> {
        let lineage = self.lineage(scope).into_iter();
        let all: BTreeSet<usize> = lineage.filter_map(|s| self.own(s, id)).filter(|&b| Some(b) != absent).collect();
        let overrides = |a: usize, b: usize| a != b && self.lineage(self.bindings[a].0).contains(&self.bindings[b].0);
        all.iter().copied().filter(|&b| !all.iter().any(|&a| overrides(a, b))).collect()
    }

    /// The scope at which a search outward stops, and the binding that it finds there.
    fn search(&mut self, scope: usize, id: u8, absent: Option<usize>) -> Option<(usize, usize)> {
        let path = self.outward(scope);
        self.freeze(&path);
        path.into_iter().find_map(|s| Some((s, *self.visible(s, id, absent).first()?)))
    }

    fn next_inherited(&mut self, scope: usize, binding: usize) -> Option<usize> {
        let (owner, id) = self.bindings[binding];
        self.freeze(&[scope, owner]);
        let heir = if self.lineage(scope).contains(&owner) { scope } else { self.search(scope, id, None)?.0 };
        let rivals = self.visible(heir, id, self.own(heir, id));
        let listed = rivals.contains(&binding);
        let next = rivals
            .into_iter()
            .find(|&rival| (!listed || rival > binding) && !self.lineage(owner).contains(&self.bindings[rival].0));
        next.filter(|_| self.lineage(heir).contains(&owner))
    }

    fn inherit(&mut self, heir: usize, base: usize) -> Result<(), InheritError> {
        if heir == base {
            return Err(InheritError::SameScope);
        } else if self.outward(heir).last() != self.outward(base).last() {
            return Err(InheritError::DifferentTrees);
        } else if self.scopes[heir].frozen {
            return Err(InheritError::AlreadySearched);
        } else if self.lineage(base).contains(&heir) {
            return Err(InheritError::Cycle);
        } else if !self.scopes[heir].bases.contains(&base) {
            self.scopes[heir].bases.push(base);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pair {
    env: Environment<u8, usize>,
    bindings: Vec<Binding>,
    model: Model,
}

impl Pair {
    fn scope(&self, index: usize) -> Scope {
        self.env.scopes().nth(index).unwrap()
    }

    fn add_scope(&mut self, parent: Option<usize>) -> usize {
        let scope = match parent {
            Some(parent) => self.env.new_scope(self.scope(parent)),
            None => self.env.new_env(),
        };
        assert_eq!(scope.index(), self.model.scopes.len());
        self.model.scopes.push(ModelScope { parent, ..ModelScope::default() });
        scope.index()
    }

    fn inherit(&mut self, heir: usize, base: usize) {
        let result = self.env.inherit_class(self.scope(heir), self.scope(base));
        assert_eq!(result, self.model.inherit(heir, base));
    }

    fn bind(&mut self, scope: usize, id: u8, with_key: bool) {
        let (earlier, key) = (self.model.own(scope, id), self.bindings.len());
        let binding = if with_key {
            let result = self.env.bind_key(self.scope(scope), id, key);
            assert_eq!(result.is_err(), earlier.is_some());
            result.unwrap_or_else(|error| error.binding())
        } else {
            self.env.bind_identifier(self.scope(scope), id, || {
                assert_eq!(earlier, None, "a key was made for an existing binding");
                key
            })
        };
        assert_eq!(binding.index(), earlier.unwrap_or(key));
        if earlier.is_none() {
            self.bindings.push(binding);
            self.model.bindings.push((scope, id));
        }
    }

    fn perform(&mut self, (operation, x, y, id): (u8, usize, usize, u8)) {
        let count = self.model.scopes.len();
        let (a, b) = (x % count, y % count);
        let (scope, other) = (self.scope(a), self.scope(b));
        let binding = self.bindings[y % self.bindings.len()];
        match operation {
            0 => _ = self.add_scope((id > 0).then_some(a)),
            // A new heir is never frozen, so these build diamonds and deep nests of heirs.
            1..=3 => {
                let heir = self.add_scope(Some(if operation == 1 { a } else { count - 1 }));
                self.inherit(heir, b);
                if id % 2 == 0 {
                    self.inherit(heir, a);
                }
            }
            4 | 5 => self.inherit(a, b),
            6..=9 => self.bind(a, id, operation % 2 == 0),
            10 | 11 => {
                self.model.freeze(&[a]);
                let expected = self.model.visible(a, id, None).first().copied();
                assert_eq!(self.env.binding_in_scope(scope, &id).map(Binding::index), expected);
                assert_eq!(self.env.key_in_scope(scope, &id), expected);
            }
            12..=14 => {
                let expected = self.model.search(a, id, None).map(|(_, found)| found);
                assert_eq!(self.env.binding_in_env(scope, &id).map(Binding::index), expected);
                assert_eq!(self.env.key_in_env(scope, &id), expected);
            }
            15 => {
                let (owner, id) = self.model.bindings[binding.index()];
                let expected = self.model.search(owner, id, Some(binding.index()));
                let found = self.env.overrides_binding(binding);
                assert_eq!(found.map(Binding::index), expected.map(|(_, found)| found));
            }
            16 | 17 => {
                let mut next = Some(binding);
                while let Some(binding) = next {
                    let expected = self.model.next_inherited(a, binding.index());
                    next = self.env.next_inherited_binding(scope, binding);
                    assert_eq!(next.map(Binding::index), expected);
                    assert_eq!(self.env.next_inherited_key(scope, binding), expected);
                }
            }
            18 => {
                self.model.freeze(&[a, b]);
                assert_eq!(self.env.inherits_from(scope, other), self.model.lineage(a).contains(&b));
            }
            _ => {
                self.env.set_key_of_scope(scope, y);
                self.model.scopes[a].key = Some(y);
            }
        }
    }

    fn compare_contents(&self) {
        let Self { env, model, .. } = self;
        assert_eq!(env.scopes().count(), model.scopes.len());
        for (scope, expected) in env.scopes().zip(&model.scopes) {
            let index = scope.index();
            assert_eq!(env.parent_of(scope).map(Scope::index), expected.parent);
            assert_eq!(env.key_of_scope(scope), expected.key);
            assert!(env.direct_bases(scope).map(Scope::index).eq(expected.bases.iter().copied()));
            let is_base = model.scopes.iter().any(|heir| heir.bases.contains(&index));
            assert_eq!(env.is_class(scope), is_base || !expected.bases.is_empty());
            let own = (0..model.bindings.len()).filter(|&b| model.bindings[b].0 == index);
            assert!(env.definitions_of(scope).map(Binding::index).eq(own));
        }
        for (&binding, &expected) in self.bindings.iter().zip(&model.bindings) {
            assert_eq!((env.scope_of(binding).index(), *env.identifier_of(binding)), expected);
            assert_eq!(env.key_of(binding), binding.index());
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_operation_agrees_with_the_model(
        building in prop::collection::vec((0..10u8, 0..999usize, 0..999usize, 0..IDENTIFIERS), 0..40),
        mixed in prop::collection::vec((0..20u8, 0..999usize, 0..999usize, 0..IDENTIFIERS), 0..200),
    ) {
        let mut pair = Pair::default();
        let root = pair.add_scope(None);
        pair.bind(root, 0, true);
        for step in building.into_iter().chain(mixed) {
            pair.perform(step);
        }
        pair.compare_contents();
    }
}
