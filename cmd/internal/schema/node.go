// Package schema describes site.yaml as a JSON Schema, for editors to complete and check it.
package schema

import (
	"encoding/json"
	"maps"
)

// FileName is that of the schema beside site.yaml.
const FileName = "site.schema.json"

// JSON is the schema in draft 7, which editors know best.
func JSON() []byte {
	root := site()
	root.Draft, root.Title = "http://json-schema.org/draft-07/schema#", "Oncocast site.yaml"
	root.Definitions = definitions()
	data, _ := json.MarshalIndent(root, "", "  ") // a node has nothing that could fail
	return append(data, '\n')
}

// node has those keywords of JSON Schema that site.yaml needs.
type node struct {
	Draft       string   `json:"$schema,omitempty"`
	Title       string   `json:"title,omitempty"`
	Description string   `json:"description,omitempty"`
	Ref         string   `json:"$ref,omitempty"`
	Type        []string `json:"type,omitempty"`
	Enum        []string `json:"enum,omitempty"`
	Pattern     string   `json:"pattern,omitempty"`
	Minimum     *int     `json:"minimum,omitempty"`
	Maximum     *int     `json:"maximum,omitempty"`
	Items       *node    `json:"items,omitempty"`
	Required    []string `json:"required,omitempty"`
	Properties  keys     `json:"properties,omitempty"`
	// Others is false, or the node for the values of keys that the user chooses.
	Others      any    `json:"additionalProperties,omitempty"`
	AllOf       []node `json:"allOf,omitempty"`
	If          *node  `json:"if,omitempty"`
	Then        *node  `json:"then,omitempty"`
	Else        *node  `json:"else,omitempty"`
	Definitions keys   `json:"definitions,omitempty"`
}

type keys map[string]node

func (n node) about(description string) node {
	if n.Ref != "" {
		n = node{AllOf: []node{n}} // draft 7 ignores whatever stands beside a reference
	}
	n.Description = description
	return n
}

// text admits numbers, as Oncocast reads "edition: 2024" as it is written.
var text = node{Type: []string{"string", "number", "boolean"}}

func matching(pattern string) node { return node{Type: []string{"string"}, Pattern: pattern} }

func whole(least, most int) node {
	return node{Type: []string{"integer"}, Minimum: &least, Maximum: &most}
}

func choice(words ...string) node { return node{Enum: words} }

func ref(name string) node { return node{Ref: "#/definitions/" + name} }

// mapping has only the given keys, and may be left empty.
func mapping(groups ...keys) node {
	all := keys{}
	for _, group := range groups {
		maps.Copy(all, group)
	}
	return node{Type: []string{"object", "null"}, Properties: all, Others: false}
}

func (n node) requiring(names ...string) node {
	n.Type, n.Required = []string{"object"}, names
	return n
}

// named has keys that the user chooses.
func named(value node) node { return node{Type: []string{"object", "null"}, Others: value} }

// byType gives editors clearer complaints than anyOf does.
func byType(types []string, then, otherwise node) node {
	return node{If: &node{Type: types}, Then: &then, Else: &otherwise}
}

func oneOrList(item node) node { return byType([]string{"array"}, node{Items: &item}, item) }

func optionalList(item node) node { return byType([]string{"array", "null"}, node{Items: &item}, item) }
