package browser

import (
	"encoding/json"
	"errors"
	"fmt"
)

// command is one of https://www.w3.org/TR/webdriver2/, by its name in Marionette and its path below a session in HTTP.
type command struct{ name, path string }

// parameters are those of all the commands, each of which sets a few.
type parameters struct {
	URL     string    `json:"url,omitempty"`
	Using   string    `json:"using,omitempty"`
	Value   string    `json:"value,omitempty"`
	Element string    `json:"id,omitempty"`
	Script  string    `json:"script,omitempty"`
	Args    []string  `json:"args,omitzero"`
	Actions []strokes `json:"actions,omitempty"`
	Width   int       `json:"width,omitempty"`
	Height  int       `json:"height,omitempty"`
}

type strokes struct {
	Type    string   `json:"type"`
	ID      string   `json:"id"`
	Actions []stroke `json:"actions"`
}

type stroke struct {
	Type string `json:"type"`
	Key  string `json:"value"`
}

// reply holds the value of a command that succeeded.
type reply struct {
	Value json.RawMessage `json:"value"`
}

// webDriver is a Driver for any browser to which it can send WebDriver's commands.
type webDriver func(command, parameters) (reply, error)

func (send webDriver) do(c command, p parameters) error {
	_, err := send(c, p)
	return err
}

func (send webDriver) narrow() error {
	return send.do(command{"SetWindowRect", "window/rect"}, parameters{Width: phoneWidth, Height: phoneHeight})
}

func (send webDriver) Navigate(address string) error {
	return send.do(command{"Navigate", "url"}, parameters{URL: address})
}

func (send webDriver) Reload() error { return send.do(command{"Refresh", "refresh"}, parameters{}) }

func (send webDriver) Click(selector string) error {
	found, err := send(command{"FindElement", "element"}, parameters{Using: "css selector", Value: selector})
	if err != nil {
		return err
	}
	var element struct {
		ID string `json:"element-6066-11e4-a52e-4f735466cecf"`
	}
	if err := json.Unmarshal(found.Value, &element); err != nil {
		return err
	}
	return send.do(command{"ElementClick", "element/" + element.ID + "/click"}, parameters{Element: element.ID})
}

func (send webDriver) Type(keys string) error {
	keyboard := strokes{Type: "key", ID: "keyboard"}
	for _, key := range keys {
		keyboard.Actions = append(keyboard.Actions, stroke{"keyDown", string(key)}, stroke{"keyUp", string(key)})
	}
	return send.do(command{"PerformActions", "actions"}, parameters{Actions: []strokes{keyboard}})
}

func (send webDriver) Run(expression string) (string, error) {
	// Firefox runs a command's script apart from the page's own globals, so it goes through the page's eval.
	const script = `const [expression, done] = arguments;
		(async () => window.eval(expression))().then((text) => done({text}), (error) => done({thrown: String(error)}));`
	ran, err := send(command{"ExecuteAsyncScript", "execute/async"}, parameters{Script: script, Args: []string{expression}})
	if err != nil {
		return "", err
	}
	var outcome struct{ Text, Thrown string }
	if err := json.Unmarshal(ran.Value, &outcome); err != nil {
		return "", err
	}
	if outcome.Thrown != "" {
		return "", errors.New(outcome.Thrown)
	}
	return outcome.Text, nil
}

// Download takes the file from the link that offers it, since WebDriver cannot answer a browser that asks where to save.
func (send webDriver) Download(selector string) (file File, err error) {
	const intercept = `window.saved = new Promise((resolve) => {
		HTMLAnchorElement.prototype.click = async function () {
			delete HTMLAnchorElement.prototype.click;
			const reader = new FileReader();
			reader.onload = () => resolve(JSON.stringify({name: this.download, data: reader.result.split(",")[1]}));
			reader.readAsDataURL(await (await fetch(this.href)).blob());
		};
	}), ""`
	if _, err := send.Run(intercept); err != nil {
		return file, err
	}
	if err := send.Click(selector); err != nil {
		return file, err
	}
	saved, err := send.Run("window.saved")
	if err != nil {
		return file, fmt.Errorf("no file arrived: %w", err)
	}
	err = json.Unmarshal([]byte(saved), &file)
	return file, err
}
