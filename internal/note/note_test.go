package note

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestScreeningTakesOutWhatCouldGiveASmallCountAway(t *testing.T) {
	quoting := func(arg Arg) Note { return New("verbatim", arg) }
	for want, n := range map[string]Note{
		"3":          quoting(Whole("text", 3)),
		"5":          quoting(Count("text", "%g", 5)),
		"[withheld]": quoting(Count("text", "%g", 4.5)),
		"a; [withheld]; the counts do not suit this method": Clauses(
			Verbatim("a"), Note{}, quoting(Nested("text", quoting(FromCounts("text", "%.0f%%", 75)))), Revealing("verbatim", Text("text", "no case"))),
	} {
		before := n.String()
		if got := n.Screened(5).String(); got != want || n.String() != before || n.Screened(0).String() != before {
			t.Errorf("%q became %q, want %q", before, got, want)
		}
	}
}

func TestOnlyNumbersTakeTheSeparators(t *testing.T) {
	number := func(format string, value float64) Note { return New("verbatim", Number("text", format, value)) }
	n := Clauses(Verbatim("v1.1 2010"), number("%.2f", 0.5), number("%+.1f%%", -123456.7), number("%.3g", 12345), number("%.2g", 0.000012))
	if got := (Wording{Phrase: english, Thousands: ".", Decimal: ","}).Of(n); got != "v1.1 2010; 0,50; -123.456,7%; 12.300; 1,2e-05" {
		t.Error(got)
	}
	if got := n.String(); got != "v1.1 2010; 0.50; -123456.7%; 1.23e+04; 1.2e-05" {
		t.Errorf("the CSV tables get %s", got)
	}
}

// use is a call that names a phrase, with the names of its arguments.
type use struct {
	at, key string
	args    []string
}

func literal(e ast.Expr) string {
	if lit, ok := e.(*ast.BasicLit); ok {
		text, _ := strconv.Unquote(lit.Value)
		return text
	}
	return ""
}

func usesIn(t *testing.T, path string) (uses []use, literals []string) {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	namesAPhrase := func(function ast.Expr) bool {
		selector, ok := function.(*ast.SelectorExpr)
		if !ok {
			return false
		}
		from, ok := selector.X.(*ast.Ident)
		return ok && slices.Contains([]string{"note.New", "note.Revealing", "forecast.Skipped"}, from.Name+"."+selector.Sel.Name)
	}
	for node := range ast.Preorder(file) {
		if lit, ok := node.(*ast.BasicLit); ok {
			literals = append(literals, literal(lit))
		}
		call, ok := node.(*ast.CallExpr)
		if !ok || !namesAPhrase(call.Fun) || literal(call.Args[0]) == "" {
			continue
		}
		u := use{at: files.Position(call.Pos()).String(), key: literal(call.Args[0])}
		for _, arg := range call.Args[1:] {
			name := ""
			if inner, ok := arg.(*ast.CallExpr); ok && len(inner.Args) > 0 {
				name = literal(inner.Args[0])
			}
			u.args = append(u.args, name)
		}
		uses = append(uses, u)
	}
	return uses, literals
}

func TestTheCodeAndTheWordsHaveTheSamePhrases(t *testing.T) {
	placeholder, named := regexp.MustCompile(`\{([a-z0-9_]+)\}`), map[string]bool{}
	check := func(u use) {
		phrase, known := englishWords().Note[u.key]
		var wanted []string
		for _, match := range placeholder.FindAllStringSubmatch(phrase, -1) {
			wanted = append(wanted, match[1])
		}
		wanted = slices.Compact(slices.Sorted(slices.Values(wanted)))
		// An argument that is made elsewhere has no name here, and may be any.
		stray := slices.ContainsFunc(u.args, func(name string) bool { return name != "" && !slices.Contains(wanted, name) })
		if !known || stray || len(u.args) != len(wanted) {
			t.Errorf("%s: note.%s is %q, and is given %q", u.at, u.key, phrase, u.args)
		}
	}
	err := filepath.WalkDir(filepath.Join("..", ".."), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() && entry.Name() == "node_modules" {
			return fs.SkipDir
		}
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			uses, literals := usesIn(t, path)
			for _, u := range uses {
				check(u)
			}
			for _, text := range literals {
				named[text] = true
			}
		}
		return nil
	})
	if err != nil || len(englishWords().Note) == 0 {
		t.Fatal("no phrases were read: ", err)
	}
	for key := range englishWords().Note {
		if !named[key] {
			t.Errorf("nothing uses note.%s", key)
		}
	}
}
