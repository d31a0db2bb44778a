package input

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// markup is what excelize's streaming reader leaves out of a sheet. Its other
// readers build every cell up to the last one styled, which can take gigabytes.
type markup struct {
	dates  []dateCell
	merged []block
}

// dateCell is a number that is shown as a date. It is counted from zero.
type dateCell struct {
	row, column int
	layout      string
}

// block is a range of merged cells, counted from zero.
type block struct{ top, left, bottom, right int }

// eachElement streams the start tags of one part of a workbook.
func eachElement(archive *zip.Reader, part string, visit func(name string, attribute func(string) string)) error {
	i := slices.IndexFunc(archive.File, func(member *zip.File) bool { return strings.EqualFold(memberName(member), part) })
	if i < 0 {
		return errors.New("it lacks its part " + part)
	}
	raw, err := archive.File[i].Open()
	if err != nil {
		return err
	}
	defer func() { _ = raw.Close() }()
	decoder := xml.NewDecoder(raw)
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil } // only ASCII is needed
	var element xml.StartElement
	attribute := func(name string) string {
		if i := slices.IndexFunc(element.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
			return element.Attr[i].Value
		}
		return ""
	}
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		var isStart bool
		element, isStart = token.(xml.StartElement)
		if isStart {
			visit(element.Name.Local, attribute)
		}
	}
}

// sheetParts gives the part of each sheet, in the workbook's order.
func sheetParts(archive *zip.Reader) (parts []string, err error) {
	targets := map[string]string{}
	errTargets := eachElement(archive, "xl/_rels/workbook.xml.rels", func(_ string, attribute func(string) string) {
		target, isAbsolute := strings.CutPrefix(strings.ReplaceAll(attribute("Target"), `\`, "/"), "/")
		if !isAbsolute {
			target = path.Join("xl", target)
		}
		targets[attribute("Id")] = target
	})
	errSheets := eachElement(archive, "xl/workbook.xml", func(name string, attribute func(string) string) {
		if name == "sheet" {
			parts = append(parts, targets[attribute("id")])
		}
	})
	return parts, cmp.Or(errTargets, errSheets)
}

// readMarkup takes the date layout of each style, which is empty for most.
func readMarkup(archive *zip.Reader, part string, dateLayout func(style int) string) (m markup, err error) {
	var row, column int // a row or cell without an address follows the last
	err = eachElement(archive, part, func(name string, attribute func(string) string) {
		switch name {
		case "row":
			number, _ := strconv.Atoi(attribute("r"))
			row, column = cmp.Or(number, row+1), 0
		case "c":
			number, _, _ := excelize.CellNameToCoordinates(attribute("r"))
			column = cmp.Or(max(0, number), column+1)
			style, _ := strconv.Atoi(attribute("s"))
			if kind := attribute("t"); (kind == "" || kind == "n") && dateLayout(style) != "" {
				m.dates = append(m.dates, dateCell{row - 1, column - 1, dateLayout(style)})
			}
		case "mergeCell":
			first, last, _ := strings.Cut(attribute("ref"), ":")
			left, top, _ := excelize.CellNameToCoordinates(first)
			right, bottom, _ := excelize.CellNameToCoordinates(last)
			m.merged = append(m.merged, block{top - 1, left - 1, bottom - 1, right - 1})
		}
	})
	return m, err
}
