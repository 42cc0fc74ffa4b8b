// Go's go/scanner behind the fuzz protocol, with the kinds of go.ts. Offsets count bytes.
package main

import (
	"encoding/json"
	"go/scanner"
	"go/token"
	"os"
	"strings"
)

type object = map[string]any

var kinds = map[token.Token]string{
	token.IDENT: "Name", token.INT: "Int", token.FLOAT: "Float", token.IMAG: "Imaginary",
	token.CHAR: "Rune", token.STRING: "String", token.SEMICOLON: "Semicolon", token.EOF: "EOF",
	token.BREAK: "Jump", token.CONTINUE: "Jump", token.FALLTHROUGH: "Jump", token.RETURN: "Jump",
	token.LPAREN: "Open", token.LBRACK: "Open", token.LBRACE: "Open", token.INC: "Step",
	token.RPAREN: "Close", token.RBRACK: "Close", token.RBRACE: "Close", token.DEC: "Step",
}

func kindOf(tok token.Token) string {
	if kind, ok := kinds[tok]; ok {
		return kind
	} else if tok.IsKeyword() {
		return "Keyword"
	}
	return "Operator"
}

func answer(text string) object {
	var problem string
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, []byte(text), func(_ token.Position, message string) { problem = message }, 0)

	tokens := []object{}
	for {
		pos, tok, literal := s.Scan()
		if problem != "" {
			return object{"error": problem}
		}
		start := file.Offset(pos)
		next := object{"kind": kindOf(tok), "start": start, "end": start + len(literal)}
		switch {
		case tok == token.SEMICOLON && literal == "\n":
			// Versions of Go put an inserted semicolon before or behind a comment.
			next = object{"kind": "Semicolon"}
		case tok.IsOperator():
			next["end"] = start + len(tok.String())
		case strings.HasPrefix(literal, "`"):
			// The literal has lost its carriage returns.
			next["end"] = start + 2 + strings.IndexByte(text[start+1:], '`')
		}
		if tokens = append(tokens, next); tok == token.EOF {
			return object{"tokens": tokens}
		}
	}
}

func main() {
	requests, answers := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	var request struct{ Input string }
	for requests.Decode(&request) == nil {
		answers.Encode(answer(request.Input))
	}
}
