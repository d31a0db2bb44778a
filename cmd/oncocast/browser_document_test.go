package main

import "oncocast/internal/testenv/browser"

// readsTheDocument audits report.html on a phone in both schemes, and then as it prints. It leaves the scheme as it was.
func (b tab) readsTheDocument(chromium *browser.Chromium, root, axe string) {
	b.open(root + "report.html")
	for range 2 {
		b.audit(axe)
		b.click("button.scheme")
	}
	b.expect(`$$(".exhibit svg[role=img]").length > 3 && $$(".exhibit svg").every((svg) => svg.getBoundingClientRect().right <= 375 && svg.clientHeight > 100)`, "true")
	b.expect(`$$(".listings a").filter((a) => !$(a.hash).textContent.trim().startsWith(a.textContent)).map((a) => a.textContent)`, "")
	b.must(chromium.Emulate("print"))
	b.expect(`[".masthead", "footer", ".forms", ".title-page", ".listings"].map((part) => $(part).getBoundingClientRect().height > 0)`, "false,false,false,true,true")
	b.must(chromium.Emulate(""))
}
