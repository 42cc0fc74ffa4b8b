// A fixed-size stack, and a calculator for reverse Polish notation.
struct Stack {
    items: [i64; 64],
    depth: i64,
}

fn push(stack: &Stack, item: i64) -> i64 {
    if (stack.depth >= 64) {
        println("stack overflow");
        return 0;
    }
    stack.items[stack.depth] = item;
    stack.depth += 1;
    return 1;
}

fn pop(stack: &Stack) -> i64 {
    stack.depth -= 1;
    return stack.items[stack.depth];
}

// Operators are given by their ASCII codes: 43 is +, 45 is −, 42 is ×.
fn apply(operator: i8, left: i64, right: i64) -> i64 {
    if (operator == 43) { return left + right; }
    if (operator == 45) { return left - right; }
    if (operator == 42) { return left * right; }
    if (right != 0 && left % right == 0) { return left / right; }
    return 0;
}

fn evaluate(program: &i8, length: i64) -> i64 {
    let stack: Stack;
    let at = 0;
    while (at < length) {
        let code = program[at];
        if (!(code < 48 || code > 57)) {
            push(&stack, code - 48);
        } else {
            let right = pop(&stack); // the order matters for − and ÷
            push(&stack, apply(code, pop(&stack), right));
        }
        at += 1;
    }
    return pop(&stack);
}

fn main() -> i64 {
    print("Résultat de \"34+2*\" → ");
    print_int(evaluate("34+2*", 5));
    println(" 🎉");
    return 0;
}
