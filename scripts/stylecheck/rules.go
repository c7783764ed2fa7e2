package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

const (
	headerAdvice     = "move this statement out of the header, which may only declare variables"
	assignmentAdvice = "assign these values on separate lines"
)

type finding struct {
	pos    token.Pos
	advice string
}

func check(file *ast.File) (found []finding) {
	checkHeader := func(init ast.Stmt) {
		if init != nil && !isDeclaration(init) {
			found = append(found, finding{init.Pos(), headerAdvice})
		}
	}
	checkBody := func(body []ast.Stmt) {
		for _, statement := range body {
			if a, ok := statement.(*ast.AssignStmt); ok && isDense(a) {
				found = append(found, finding{a.Pos(), assignmentAdvice})
			}
		}
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.IfStmt:
			checkHeader(n.Init)
		case *ast.SwitchStmt:
			checkHeader(n.Init)
		case *ast.TypeSwitchStmt:
			checkHeader(n.Init)
		case *ast.BlockStmt:
			checkBody(n.List)
		case *ast.CaseClause:
			checkBody(n.Body)
		case *ast.CommClause:
			checkBody(n.Body)
		}
	}
	return found
}

func isDeclaration(statement ast.Stmt) bool {
	a, ok := statement.(*ast.AssignStmt)
	return ok && a.Tok == token.DEFINE && !isDense(a)
}

// isDense reports whether an assignment has several values, unless it is a swap or a plain pair such as x, y := 0, 1.
func isDense(a *ast.AssignStmt) bool {
	if len(a.Rhs) < 2 || isSwap(a) {
		return false
	}
	return len(a.Rhs) > 2 || !isVariable(a.Lhs[0]) || !isVariable(a.Lhs[1]) || slices.ContainsFunc(a.Rhs, hasCall)
}

// isSwap reports whether the first value reads a later target, and a later value reads the first target.
func isSwap(a *ast.AssignStmt) bool {
	readsLater := slices.ContainsFunc(a.Lhs[1:], func(target ast.Expr) bool { return reads(a.Rhs[0], target) })
	readsFirst := slices.ContainsFunc(a.Rhs[1:], func(value ast.Expr) bool { return reads(value, a.Lhs[0]) })
	return readsLater && readsFirst
}

func reads(value, target ast.Expr) bool {
	for node := range ast.Preorder(value) {
		if e, ok := node.(ast.Expr); ok && types.ExprString(e) == types.ExprString(target) {
			return true
		}
	}
	return false
}

func isVariable(e ast.Expr) bool {
	_, ok := e.(*ast.Ident)
	return ok
}

func hasCall(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		if _, ok := node.(*ast.CallExpr); ok {
			return true
		}
	}
	return false
}
