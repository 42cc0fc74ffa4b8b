// Prints, for each source file of Go itself, its text and go/scanner's tokens as a line of JSON.
package main

import (
	"encoding/json"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"unicode/utf8"
)

func main() {
	stride, _ := strconv.Atoi(os.Args[1])
	root, _ := filepath.EvalSymlinks(filepath.Join(runtime.GOROOT(), "src"))
	output := json.NewEncoder(os.Stdout)
	count := 0
	filepath.WalkDir(root, func(path string, entry fs.DirEntry, _ error) error {
		if entry.IsDir() || filepath.Ext(path) != ".go" {
			return nil
		}
		text, _ := os.ReadFile(path)
		if count++; count%stride != 0 || !utf8.Valid(text) {
			return nil
		}
		file := token.NewFileSet().AddFile(path, -1, len(text))
		var lexer scanner.Scanner
		lexer.Init(file, text, nil, 0)
		tokens := [][]any{}
		for kind := token.ILLEGAL; kind != token.EOF; {
			var at token.Pos
			var literal string
			at, kind, literal = lexer.Scan()
			tokens = append(tokens, []any{kind.String(), literal, file.PositionFor(at, false).Line})
		}
		return output.Encode(map[string]any{
			"path": path[len(root):], "text": string(text), "tokens": tokens, "errors": lexer.ErrorCount,
		})
	})
}
