package release

import "sync"

// kept are pages that will be asked for again, and are few enough to hold.
type kept struct {
	sync.Mutex
	pages map[int]*Page
}

func (k *kept) page(index int) *Page {
	k.Lock()
	defer k.Unlock()
	return k.pages[index]
}

func (k *kept) set(index int, page *Page) {
	k.Lock()
	defer k.Unlock()
	k.pages[index] = page
}

// Keep saves loading a page again once Each has passed it, until it is called with nil.
// The page is kept without its MethodScores, which only that pass needs.
func (s Source) Keep(index int, page *Page) {
	if page != nil {
		page = &Page{Result: page.Result, Ranking: page.Ranking, Editions: page.Editions}
	}
	s.kept.set(index, page)
}
