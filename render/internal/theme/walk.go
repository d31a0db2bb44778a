package theme

import (
	"fmt"
	"maps"
	"reflect"
	"text/template/parse"
)

// findings has each node's result from the type checks of all pages.
type findings struct {
	faults []fault
	sound  map[parse.Node]bool
}

type fault struct {
	tree        *parse.Tree
	node        parse.Node
	message     string
	conditional bool
}

type visit struct {
	template    string
	dot         reflect.Type
	conditional bool
}

// walker follows the types of the data through every branch of one page's templates. A nil type is one that only running would tell.
type walker struct {
	*findings
	theme   *Theme
	use     Use
	visited map[visit]bool
}

// scope is a place in a template.
type scope struct {
	tree      *parse.Tree
	dot       reflect.Type
	variables map[string]reflect.Type
	// conditional says that the data decide whether the place is reached.
	conditional bool
}

func (s scope) inner() scope {
	s.variables = maps.Clone(s.variables)
	return s
}

// judge records whether a node can be run where it stands.
func (w walker) judge(s scope, node parse.Node, err error) {
	switch {
	case err == nil:
		w.sound[node] = true
	case !w.use.Idle:
		w.faults = append(w.faults, fault{s.tree, node, err.Error(), s.conditional})
	}
}

// template is false if there is none of that name.
func (w walker) template(name string, dot reflect.Type, conditional bool) bool {
	found := w.theme.templates.Lookup(name)
	if found == nil || found.Tree == nil {
		return false
	}
	key := visit{name, dot, conditional}
	if !w.visited[key] {
		w.visited[key] = true
		w.list(scope{found.Tree, dot, map[string]reflect.Type{"$": dot}, conditional}, found.Tree.Root)
	}
	return true
}

func (w walker) list(s scope, list *parse.ListNode) {
	if list == nil {
		return
	}
	for _, node := range list.Nodes {
		switch node := node.(type) {
		case *parse.ActionNode:
			s.declare(node.Pipe, w.pipeline(s, node.Pipe))
		case *parse.IfNode:
			w.branch(s, &node.BranchNode)
		case *parse.WithNode:
			w.branch(s, &node.BranchNode)
		case *parse.RangeNode:
			w.branch(s, &node.BranchNode)
		case *parse.TemplateNode:
			if !w.template(node.Name, w.pipeline(s, node.Pipe), s.conditional) {
				w.judge(s, node, fmt.Errorf("there is no template or part named %q", node.Name))
			}
		}
	}
}

func (w walker) branch(outer scope, node *parse.BranchNode) {
	s := outer.inner()
	value := w.pipeline(s, node.Pipe)
	s.declare(node.Pipe, value)
	s.conditional = true
	w.list(s.inner(), node.ElseList)
	switch node.NodeType {
	case parse.NodeWith:
		s.dot = value
	case parse.NodeRange:
		item, err := itemOf(value)
		w.judge(outer, node.Pipe, err)
		s.dot = item
		s.declare(node.Pipe, item)
	}
	w.list(s, node.List)
}

// declare gives the last variable of a pipeline its type. That of a range's index is left open.
func (s scope) declare(pipe *parse.PipeNode, value reflect.Type) {
	for i, variable := range pipe.Decl {
		s.variables[variable.Ident[0]] = nil
		if i == len(pipe.Decl)-1 && !isReassigned(s.tree.Root, variable.Ident[0]) {
			s.variables[variable.Ident[0]] = value
		}
	}
}

func (w walker) pipeline(s scope, pipe *parse.PipeNode) (value reflect.Type) {
	if pipe == nil {
		return nil
	}
	for i, command := range pipe.Cmds {
		var piped []reflect.Type
		if i > 0 {
			piped = append(piped, value)
		}
		value = w.command(s, command, piped)
	}
	return value
}

func (w walker) command(s scope, command *parse.CommandNode, piped []reflect.Type) reflect.Type {
	function, isFunction := command.Args[0].(*parse.IdentifierNode)
	var arguments []reflect.Type
	ofArguments := s
	for _, argument := range command.Args[1:] {
		arguments = append(arguments, w.operand(ofArguments, argument, nil))
		// These two stop at the first argument that decides.
		ofArguments.conditional = s.conditional || isFunction && (function.Ident == "and" || function.Ident == "or")
	}
	arguments = append(arguments, piped...)
	if !isFunction {
		return w.operand(s, command.Args[0], arguments)
	}
	result, err := resultOf(function.Ident, arguments)
	if err == nil && function.Ident == "word" && len(command.Args) > 1 {
		if key, ok := command.Args[1].(*parse.StringNode); ok {
			_, err = w.theme.word(key.Text)
		}
	}
	w.judge(s, command, err)
	return result
}

func (w walker) operand(s scope, node parse.Node, arguments []reflect.Type) reflect.Type {
	switch node := node.(type) {
	case *parse.DotNode:
		return s.dot
	case *parse.StringNode:
		return reflect.TypeFor[string]()
	case *parse.NumberNode:
		return reflect.TypeFor[numberConstant]()
	case *parse.PipeNode:
		return w.pipeline(s, node)
	case *parse.FieldNode:
		return w.chain(s, node, s.dot, node.Ident, arguments)
	case *parse.VariableNode:
		return w.chain(s, node, s.variables[node.Ident[0]], node.Ident[1:], arguments)
	case *parse.ChainNode:
		return w.chain(s, node, w.operand(s, node.Node, nil), node.Field, arguments)
	}
	return nil
}

// chain follows names such as .Body.Charts. The arguments are for the last.
func (w walker) chain(s scope, node parse.Node, value reflect.Type, names []string, arguments []reflect.Type) reflect.Type {
	// Where a fault has left the type open, the node must not be recorded as valid.
	if value == nil {
		return nil
	}
	var err error
	for i, name := range names {
		var given []reflect.Type
		if i == len(names)-1 {
			given = arguments
		}
		isBody := value == w.use.Data && name == "Body" && isInterfaceField(value, name)
		value, err = member(value, name, given)
		if isBody {
			value = bodyType(w.use.Body)
		}
		if err != nil || value == nil {
			break
		}
	}
	w.judge(s, node, err)
	return value
}
