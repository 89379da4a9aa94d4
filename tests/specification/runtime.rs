// The least that a generated evaluator needs, for the grammars in examples/grammars/.
// A test appends the generated code and a `main` that builds a tree, and runs the whole.

type NodeId = usize;
type NodeMap<T> = std::collections::HashMap<NodeId, T>;
type Int = i32;
type Real = f64;
const ZERO: Real = 0.0;

struct Message;
struct Value;
trait Observer {}
impl Observer for () {}

#[derive(Default)]
struct Context<O> {
    /// Each node's production, children and token.
    nodes: Vec<(Production, Vec<NodeId>, Int)>,
    observer: O,
}

struct Tree(Production, Vec<Tree>, Int);

fn node<const N: usize>(production: Production, children: [Tree; N]) -> Tree {
    Tree(production, children.into(), 0)
}

fn token(production: Production, value: Int) -> Tree {
    Tree(production, Vec::new(), value)
}

fn run(tree: Tree) {
    let mut cx = Context::<()>::default();
    let root = cx.plant(tree);
    evaluate(&mut cx, root);
}

impl<O> Context<O> {
    fn plant(&mut self, Tree(production, children, token): Tree) -> NodeId {
        let children = children.into_iter().map(|child| self.plant(child)).collect();
        self.nodes.push((production, children, token));
        self.nodes.len() - 1
    }

    fn production(&self, node: NodeId) -> Production {
        self.nodes[node].0
    }

    fn children<const N: usize>(&self, node: NodeId) -> [NodeId; N] {
        self.nodes[node].1[..].try_into().unwrap()
    }

    fn elements(&self, node: NodeId) -> Vec<NodeId> {
        self.nodes[node].1.clone()
    }

    fn step<T>(&mut self, _computation: usize, _node: NodeId, _value: T) {}

    fn decided(&mut self, _condition: bool) {}

    fn digits(&self, node: NodeId) -> Int {
        self.nodes[node].2
    }

    fn words(&self, node: NodeId) -> Int {
        self.nodes[node].2
    }

    fn power_of_two(&self, exponent: Int) -> Real {
        Real::powi(2.0, exponent)
    }

    fn add<T: std::ops::Add<Output = T>>(&mut self, left: T, right: T) -> T {
        left + right
    }

    fn print(&mut self, value: impl std::fmt::Display) {
        print!("{value} ");
    }

    fn print_section(&mut self, depth: Int, number: Int, words: Int) {
        print!("{depth}.{number}:{words} ");
    }
}
