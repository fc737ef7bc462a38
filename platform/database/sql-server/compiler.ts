/** T-SQL that gives the answers which the same query gives on SQLite. */
import {
  BinaryOperationNode,
  FunctionNode,
  MssqlQueryCompiler,
  OperatorNode,
  PrimitiveValueListNode,
  ValueNode,
  type AggregateFunctionNode,
  type OperationNode,
} from 'kysely';
import { widthOf, type ColumnKind } from '../schema.ts';

/** Compares code units. Other collations ignore case, and letters of scripts that they lack. */
const COLLATION = 'Latin1_General_100_BIN2';
const END_MARK = '.';

export function columnType(kind: ColumnKind): string {
  // As wide as SQLite's integers, which also keeps a sum from overflowing.
  if (kind === 'int') return 'bigint';
  if (kind === 'flag') return 'tinyint';
  return `nvarchar(${kind === 'longText' ? 'max' : widthOf(kind)}) collate ${COLLATION}`;
}

function valuesOf(node: OperationNode): readonly unknown[] {
  if (PrimitiveValueListNode.is(node)) return node.values;
  return ValueNode.is(node) ? [node.value] : [];
}

/** The same comparison with a mark after both sides, so that no space is trailing. */
function marked({ leftOperand, operator, rightOperand }: BinaryOperationNode): OperationNode {
  const values = valuesOf(rightOperand).map((value) => `${String(value)}${END_MARK}`);
  return BinaryOperationNode.create(
    FunctionNode.create('concat', [leftOperand, ValueNode.createImmediate(END_MARK)]),
    operator,
    ValueNode.is(rightOperand)
      ? ValueNode.create(values[0])
      : PrimitiveValueListNode.create(values),
  );
}

export class Compiler extends MssqlQueryCompiler {
  /** COUNT overflows at 32 bits. */
  protected override visitAggregateFunction(node: AggregateFunctionNode): void {
    super.visitAggregateFunction(node.func === 'count' ? { ...node, func: 'count_big' } : node);
  }

  /** SQL Server ignores trailing spaces, so that an id with a space after it would find its row. */
  protected override visitBinaryOperation(node: BinaryOperationNode): void {
    const operator = OperatorNode.is(node.operator) ? node.operator.operator : '';
    const isPadded = valuesOf(node.rightOperand).some(
      (value) => typeof value === 'string' && value.endsWith(' '),
    );
    if (isPadded && ['!=', '<>', 'not in'].includes(operator)) return this.visitNode(marked(node));
    if (!isPadded || !['=', 'in'].includes(operator)) return super.visitBinaryOperation(node);

    // The plain comparison stays, because it is the one that can use an index.
    this.append('(');
    super.visitBinaryOperation(node);
    this.append(' and ');
    this.visitNode(marked(node));
    this.append(')');
  }
}
