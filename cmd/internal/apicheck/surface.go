package main

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// surface copies all that a caller can reach in a module into one package. Left to itself, apidiff takes a type
// that moved behind an alias for a break, and does not look at the fields of a type in an internal package.
func surface(dir string) (*types.Package, error) {
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: packages.NeedName | packages.NeedModule}, "./...")
	if err != nil {
		return nil, err
	}
	var public []string
	for _, p := range loaded {
		if p.Name != "main" && !slices.Contains(strings.Split(p.PkgPath, "/"), "internal") {
			public = append(public, p.PkgPath)
		}
	}
	if len(public) == 0 {
		return nil, fmt.Errorf("%s has no public package", dir)
	}
	c := copier{module: loaded[0].Module.Path, into: types.NewPackage("surface", "surface"), named: map[*types.Named]*types.Named{}}
	loaded, err = packages.Load(&packages.Config{Dir: dir, Mode: packages.NeedName | packages.NeedTypes}, public...)
	if err != nil {
		return nil, err
	}
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, p.Errors[0]
		}
		for _, name := range p.Types.Scope().Names() {
			if token.IsExported(name) {
				c.declare("API "+p.PkgPath+"."+name, p.Types.Scope().Lookup(name))
			}
		}
	}
	return c.into, nil
}

type copier struct {
	module string
	into   *types.Package
	named  map[*types.Named]*types.Named
}

func (c copier) declare(name string, object types.Object) {
	copied := c.copy(object.Type())
	switch object := object.(type) {
	case *types.Const:
		c.into.Scope().Insert(types.NewConst(token.NoPos, c.into, name, copied, object.Val()))
	case *types.Var:
		c.into.Scope().Insert(types.NewVar(token.NoPos, c.into, name, copied))
	case *types.Func:
		c.into.Scope().Insert(types.NewFunc(token.NoPos, c.into, name, copied.(*types.Signature)))
	case *types.TypeName:
		c.into.Scope().Insert(types.NewTypeName(token.NoPos, c.into, name, copied))
	}
}

func (c copier) copy(t types.Type) types.Type {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return c.copyNamed(t)
	case *types.Pointer:
		return types.NewPointer(c.copy(t.Elem()))
	case *types.Slice:
		return types.NewSlice(c.copy(t.Elem()))
	case *types.Array:
		return types.NewArray(c.copy(t.Elem()), t.Len())
	case *types.Map:
		return types.NewMap(c.copy(t.Key()), c.copy(t.Elem()))
	case *types.Chan:
		return types.NewChan(t.Dir(), c.copy(t.Elem()))
	case *types.Signature:
		return c.copySignature(nil, t)
	case *types.Struct:
		return c.copyStruct(t)
	case *types.Interface:
		var methods []*types.Func
		for method := range t.Methods() {
			methods = append(methods, c.copyMethod(nil, method))
		}
		return types.NewInterfaceType(methods, nil).Complete()
	default:
		return t
	}
}

func (c copier) copyNamed(t *types.Named) types.Type {
	home := t.Obj().Pkg()
	if home == nil || !strings.HasPrefix(home.Path()+"/", c.module+"/") {
		return t
	}
	if copied, done := c.named[t]; done {
		return copied
	}
	copied := types.NewNamed(types.NewTypeName(token.NoPos, c.into, home.Name()+"."+t.Obj().Name(), nil), nil, nil)
	c.named[t] = copied
	copied.SetUnderlying(c.copy(t.Underlying()))
	for method := range t.Methods() {
		var receiver types.Type = copied
		if _, byPointer := method.Signature().Recv().Type().(*types.Pointer); byPointer {
			receiver = types.NewPointer(copied)
		}
		if method.Exported() {
			copied.AddMethod(c.copyMethod(types.NewParam(token.NoPos, c.into, "", receiver), method))
		}
	}
	return copied
}

// copyStruct keeps only one property of an unexported field: whether it is comparable.
func (c copier) copyStruct(t *types.Struct) *types.Struct {
	var fields []*types.Var
	for field := range t.Fields() {
		var kind types.Type = types.Typ[types.Bool]
		if field.Exported() || field.Embedded() {
			kind = c.copy(field.Type())
		} else if !types.Comparable(field.Type()) {
			kind = types.NewSlice(kind)
		}
		fields = append(fields, types.NewField(token.NoPos, c.into, field.Name(), kind, field.Embedded()))
	}
	return types.NewStruct(fields, nil)
}

func (c copier) copyMethod(receiver *types.Var, method *types.Func) *types.Func {
	return types.NewFunc(token.NoPos, c.into, method.Name(), c.copySignature(receiver, method.Signature()))
}

func (c copier) copySignature(receiver *types.Var, t *types.Signature) *types.Signature {
	return types.NewSignatureType(receiver, nil, nil, c.copyTuple(t.Params()), c.copyTuple(t.Results()), t.Variadic())
}

func (c copier) copyTuple(t *types.Tuple) *types.Tuple {
	var copied []*types.Var
	for v := range t.Variables() {
		copied = append(copied, types.NewParam(token.NoPos, c.into, v.Name(), c.copy(v.Type())))
	}
	return types.NewTuple(copied...)
}
