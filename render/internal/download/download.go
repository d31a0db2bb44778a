// Package download writes the tables under data/ and the workbook, a series at a time.
package download

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/klauspost/compress/gzip"

	"oncocast/compute"
)

const workbookPath = "data/tables.xlsx"

// Create opens a file of the report by its slash-separated path. It is used concurrently.
type Create func(path string) (io.WriteCloser, error)

// Withdraw takes a file that was closed out of the report again, and copies it to a writer.
type Withdraw func(path string, to io.Writer) error

// File is a download that was written.
type File struct {
	// ID is the name without its ending, or "workbook".
	ID, Path string
	Size     int64
}

// Options describe the report.
type Options struct {
	// Editions says that there is an earlier edition to compare with.
	Editions bool
	// Scenarios and Goals say that the report has those tables.
	Scenarios, Goals bool
	// Small says that every analysis publishes its headline alone, to save space.
	Small bool
	// Title and About head the workbook. About is pairs of a label and its text.
	Title   string
	About   [][2]string
	Wording Wording
	// Withdraw is nil if the files that are created must stay.
	Withdraw Withdraw
}

func (o Options) tables() []table {
	return slices.DeleteFunc(slices.Concat(tables, o.whatIfTables()), func(t table) bool { return t.needsEdition && !o.Editions })
}

func tablePath(id string) string { return "data/" + id + ".csv" }

// ByAgePath is where the projections by age of a series go. They are most of a report's bytes, so a large one compresses them.
func ByAgePath(name string, seriesInReport int) string {
	const mostPlain = 500
	if seriesInReport > mostPlain {
		return tablePath("by-age/"+name) + ".gz"
	}
	return tablePath("by-age/" + name)
}

// Paths lists the downloads that cover the whole report, as they are named unless they are compressed.
func (o Options) Paths() []string {
	paths := []string{workbookPath}
	for _, t := range o.tables() {
		paths = append(paths, tablePath(t.id))
	}
	for _, t := range pooledTables {
		paths = append(paths, tablePath(t.id))
	}
	return paths
}

// Sink takes the series of a report in order. Rows wait in temporary files, so that no table is ever whole in memory.
type Sink struct {
	create   Create
	withdraw Withdraw
	limits   limits
	tables   []table
	// spools and columns have one for each table.
	spools   []*spool
	columns  []*columns
	workbook *workbook
	// spare are parts to use again. A sync.Pool would drop them at each collection, and they are large.
	spare chan *Part
}

// Open returns a sink, which must be discarded after use whether or not it was closed.
func Open(options Options, create Create) (*Sink, error) { return open(options, create, usualLimits) }

func open(options Options, create Create, limits limits) (*Sink, error) {
	s := &Sink{create: create, withdraw: options.Withdraw, limits: limits, tables: options.tables(), workbook: newWorkbook(options.Wording)}
	s.spare = make(chan *Part, mostSpare)
	err := s.workbook.describe(options)
	for _, t := range s.tables {
		spool := s.newSpool(t.id)
		if options.Small && t.isBulk {
			spool.limits.plain = limits.plainBulk
		}
		s.spools = append(s.spools, spool)
		err = errors.Join(err, spool.write([]byte(t.header()+"\n")))
		s.columns = append(s.columns, newColumns(t.header(), options.Wording))
		if t.inWorkbook {
			err = errors.Join(err, s.workbook.addSheet(t.id, t.header()))
		}
	}
	if err != nil {
		s.Discard()
		return nil, err
	}
	return s, nil
}

func (s *Sink) newSpool(id string) *spool {
	return &spool{File: File{ID: id, Path: tablePath(id)}, create: s.create, withdraw: s.withdraw, limits: s.limits}
}

// Part is the rows of one series.
type Part struct {
	// lines has the rows of every table, of which each ends where ends says. Likewise cells has those of the workbook.
	lines, cells   rows
	ends, cellEnds []int
}

const mostSpare = 4

func (s *Sink) emptyPart() *Part {
	select {
	case part := <-s.spare:
		return part
	default:
		return &Part{cells: rows{forWorkbook: true}}
	}
}

func (s *Sink) recycle(part *Part) {
	select {
	case s.spare <- part:
	default:
	}
}

// Prepare formats the rows of a series, and writes its projections by age. It may be called concurrently.
func (s *Sink) Prepare(series Series) (*Part, error) {
	part := s.emptyPart()
	lines, cells := &part.lines, &part.cells
	lines.csv = append(lines.csv[:0], byAge.header()+"\n"...)
	byAge.fill(series, lines)
	if err := s.writeWhole(series.ByAgePath, lines.csv); err != nil {
		return nil, err
	}
	lines.csv, cells.cells.xml, part.ends, part.cellEnds = lines.csv[:0], cells.cells.xml[:0], nil, nil
	for i, t := range s.tables {
		t.fill(series, lines)
		if t.inWorkbook {
			cells.cells.columns = s.columns[i]
			t.fill(series, cells)
		}
		part.ends, part.cellEnds = append(part.ends, len(lines.csv)), append(part.cellEnds, len(cells.cells.xml))
	}
	return part, nil
}

func (s *Sink) writeWhole(path string, data []byte) error {
	file, err := s.create(path)
	if err != nil {
		return err
	}
	if !strings.HasSuffix(path, ".gz") {
		_, err = file.Write(data)
		return errors.Join(err, file.Close())
	}
	packer := packers.Get().(*gzip.Writer)
	defer packers.Put(packer)
	packer.Reset(file)
	_, err = packer.Write(data)
	return errors.Join(err, packer.Close(), file.Close())
}

// packers are larger than most of the files that they write.
var packers = sync.Pool{New: func() any {
	packer, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // only an unknown level is an error
	return packer
}}

// Append adds a part to the tables, and uses it up.
func (s *Sink) Append(part *Part) error {
	defer s.recycle(part)
	start, cellStart := 0, 0
	for i, end := range part.ends {
		cells := part.cells.cells.xml[cellStart:part.cellEnds[i]]
		if err := errors.Join(s.spools[i].write(part.lines.csv[start:end]), s.workbook.addRows(s.tables[i].id, cells)); err != nil {
			return err
		}
		start, cellStart = end, part.cellEnds[i]
	}
	return nil
}

// Close adds the comparison of the methods over all series and then the exhibits, and finishes every file. The workbook is listed first.
func (s *Sink) Close(pooled compute.Summary, exhibits ...iter.Seq[Exhibit]) ([]File, error) {
	s.spare = nil
	for _, t := range pooledTables {
		if err := s.addPooled(t, pooled); err != nil {
			return nil, err
		}
	}
	for _, some := range exhibits {
		for e := range some {
			if err := s.addExhibit(e); err != nil {
				return nil, err
			}
		}
	}
	book, err := s.workbook.save(s.create)
	if err != nil {
		return nil, err
	}
	files := []File{book}
	for _, spool := range s.spools {
		file, err := spool.close()
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func (s *Sink) addPooled(t pooledTable, pooled compute.Summary) error {
	lines := rows{csv: []byte(t.columns + "\n")}
	t.rows(pooled, &lines)
	spool := s.newSpool(t.id)
	s.spools = append(s.spools, spool)
	if err := spool.write(lines.csv); err != nil || !t.inWorkbook {
		return err
	}
	if err := s.workbook.addSheet(t.id, t.columns); err != nil {
		return err
	}
	cells := rows{forWorkbook: true, cells: sheetCells{columns: newColumns(t.columns, s.workbook.wording)}}
	t.rows(pooled, &cells)
	return s.workbook.addRows(t.id, cells.cells.xml)
}

// Discard removes what the sink kept in temporary files.
func (s *Sink) Discard() {
	for _, spool := range s.spools {
		spool.discard()
	}
	s.workbook.discard()
}
