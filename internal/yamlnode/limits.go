package yamlnode

import "gopkg.in/yaml.v3"

// The limits on a document. Depth and values are counted with aliases expanded, as readers walk them.
const (
	maxBytes  = 1 << 20
	maxDepth  = 32
	maxValues = 250_000
)

// withinLimits reports the first limit that the value passes. It stops there, so nested aliases cost little.
func (n Node) withinLimits() bool {
	values := 0
	var walk func(node *yaml.Node, depth int) bool
	walk = func(node *yaml.Node, depth int) bool {
		value := n.child(node, "")
		if depth > maxDepth {
			value.Errorf("values are nested deeper than the limit of %d, or an alias (*name) contains itself", maxDepth)
			return false
		}
		values++
		if values > maxValues {
			value.Errorf("with its aliases (*name) expanded, the file has more than the limit of %d values", maxValues)
			return false
		}
		for _, inner := range value.node.Content {
			if !walk(inner, depth+1) {
				return false
			}
		}
		return true
	}
	return walk(n.node, 0)
}
