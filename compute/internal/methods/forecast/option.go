package forecast

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"oncocast/internal/problem"
)

// Option sets a field of a model from the text of one value, or of a list.
type Option struct {
	Name string
	Set  func(values []string) error
}

// Parser reads one value of an option.
type Parser[T any] func(text string) (T, error)

// Single is an option that takes one value.
func Single[T any](name string, field *T, parse Parser[T]) Option {
	return Option{name, func(values []string) (err error) {
		if len(values) != 1 {
			return errors.New("takes one value, not a list")
		}
		*field, err = parse(values[0])
		return err
	}}
}

// List is an option that takes one value or more.
func List[T any](name string, field *[]T, parse Parser[T]) Option {
	return Option{name, func(values []string) error {
		if len(values) == 0 {
			return errors.New("needs at least one value")
		}
		parsed := make([]T, len(values))
		for i, text := range values {
			var err error
			parsed[i], err = parse(text)
			if err != nil {
				return err
			}
		}
		*field = parsed
		return nil
	}}
}

// Whole accepts a whole number in a range.
func Whole(least, most int) Parser[int] {
	return func(text string) (int, error) {
		value, err := strconv.Atoi(text)
		if err != nil || value < least || value > most {
			return 0, fmt.Errorf("%q is not a whole number from %d to %d", text, least, most)
		}
		return value, nil
	}
}

// Fraction accepts a number from 0 to 1.
func Fraction(text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= 0 && value <= 1) {
		return 0, fmt.Errorf("%q is not a number from 0 to 1", text)
	}
	return value, nil
}

// OneOf accepts any of the choices by its printed name, in either case.
func OneOf[T any](choices ...T) Parser[T] {
	return func(text string) (T, error) {
		names := make([]string, len(choices))
		for i, choice := range choices {
			names[i] = fmt.Sprint(choice)
		}
		if i := slices.Index(names, strings.ToLower(text)); i >= 0 {
			return choices[i], nil
		}
		var none T
		return none, errors.New(problem.Unknown("value", text, names))
	}
}
