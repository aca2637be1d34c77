using CompiledTagger.CompilerServices;

namespace CompiledTagger.Model;

/// <summary>Reads a parser's <c>[moves]</c> and <c>[gate-moves]</c>.</summary>
internal sealed class MoveSections(ModelText text, ModelDefinition model, TableReader tables)
{
    public const string OfAll = "moves", OfGate = "gate-moves";

    public void Read(Section section)
    {
        bool isOfGate = section.Name.Text == OfGate;
        if (isOfGate && model.GateMargin is null)
        {
            throw section.Name.Problem(ProblemKind.Section, $"A parser with [{OfGate}] needs 'gate-margin:' in its header.");
        }

        List<MoveUnit> units = isOfGate ? model.Parser!.GateUnits : model.Parser!.Units;
        text.ForEach(section.Rows, line =>
        {
            List<Field> fields = text.FieldsOf(line);
            MoveUnit unit = UnitOf(fields, isOfGate);
            units.Add(units.Exists(other => (other.Move, other.Tag) == (unit.Move, unit.Tag))
                ? throw fields[0].Problem(ProblemKind.Duplicate, "This already has a row. Remove one.")
                : unit);
        });
    }

    public void Finish()
    {
        Check(OfAll, model.Parser!.Units);
        if (model.GateMargin is not null)
        {
            Check(OfGate, model.Parser.GateUnits);
        }
    }

    private void Check(string name, List<MoveUnit> units)
    {
        bool hasMoves = units.Count(unit => unit.Tag is null) == Parsing.Moves;
        if (!hasMoves || units.Where(unit => unit.Tag is not null).Select(unit => unit.Move).Distinct().Count() < 2)
        {
            text.Report(
                text.Sections.Find(section => section.Name.Text == name)?.Heading ?? text.Last,
                ProblemKind.Truncated,
                $"A parser's [{name}] needs a row for each of shift, left and right, and a relation for each of the last two.");
        }
    }

    private MoveUnit UnitOf(List<Field> fields, bool isOfGate)
    {
        Move move = Keywords.Parse<Move>(fields[0], ProblemKind.Syntax);
        int width = model.Network!.Width, keyLength = fields.Count - width - 1;
        if (keyLength != 1 && (keyLength != 2 || move == Move.Shift))
        {
            throw fields[0].Problem(
                ProblemKind.Syntax, $"A row here is a move, for an arc perhaps a relation, and then a bias and {width} weights.");
        }

        int? tag = keyLength == 2 ? tables.Tag(fields[1]) : null;
        return tag == 0 && !isOfGate
            ? throw fields[1].Problem(ProblemKind.UnknownTag, "The first of [tags] is the root's relation, which no arc can have.")
            : new MoveUnit(move, tag, NetworkSections.UnitOf(fields, keyLength));
    }
}
