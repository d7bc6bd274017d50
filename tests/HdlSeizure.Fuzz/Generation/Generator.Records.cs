namespace HdlSeizure.Fuzz;

/// <summary>The structs and tuples that signals hold.</summary>
internal sealed partial class Generator
{
    private string RecordType()
    {
        RecordShape record = NewRecord(levelsBelow: 1);
        Adopt(record);
        return record.Type;
    }

    private RecordShape NewRecord(int levelsBelow)
    {
        bool isTuple = OneIn(3);
        int count = isTuple && OneIn(12) ? 9 : random.Next(isTuple ? 2 : 1, 5);
        List<(string Name, Shape Shape)> fields = [];
        List<(string Path, string Shape)> withs = [];
        List<string> attributes = [];
        for (int i = 1; i <= count; i++)
        {
            string name = isTuple ? $"Item{i}" : $"F{i}";
            Shape shape = FieldShape(levelsBelow);
            fields.Add((name, shape));
            bool isMarked = shape.Attribute is not null && !isTuple && !OneIn(4);
            attributes.Add(isMarked ? $"[{shape.Attribute}] " : "");
            if (shape is RecordShape inner && OneIn(2))
            {
                withs.AddRange(inner.Withs.Select(with => ($"{name}.{with.Path}", with.Shape)));
            }
            else if (shape is RecordShape || (shape.Attribute is not null && !isMarked))
            {
                withs.Add((name, shape.Expression));
            }
        }

        string type = isTuple
            ? $"({string.Join(", ", fields.Select(field => field.Shape.Type))})"
            : DeclareRecord([.. fields.Zip(attributes, (field, marks) => (marks, field.Shape.Type, field.Name))]);
        return new(type, [.. fields], [.. withs]);
    }

    private Shape FieldShape(int levelsBelow) =>
        Choose<Shape>([
            (3, () => NumberShape()),
            (2, () => Pick([new Shape("bool", "Bit"), new("Mode", "Of<Mode>"), new("Level", "Of<Level>")])),
            (3, () => IntegerShape(isField: true)),
            (Has(Families.FixedPoint) ? 4 : 1, NewFixedShape),
            (levelsBelow, () => NewRecord(levelsBelow - 1)),
        ]);

    /// <summary>Gives the full name, by which the component's parent knows the type too.</summary>
    private string DeclareRecord((string Attribute, string Type, string Name)[] fields)
    {
        string name = Fresh("Word");
        string Each(string separator, Func<(string Attribute, string Type, string Name), string> write) =>
            string.Join(separator, fields.Select(write));
        string properties = Each(" ", field =>
            $"{field.Attribute}public {field.Type} {field.Name} {{ get; init; }} = given{field.Name};"
        );
        string declaration = OneIn(3)
            ? $$"""
                struct {{name}}({{Each(", ", field => $"{field.Type} given{field.Name}")}}) { {{properties}}
                public static bool operator ==({{name}} a, {{name}} b) => a.F1 == b.F1;
                public static bool operator !=({{name}} a, {{name}} b) => a.F1 != b.F1; }
                """
            : $"record struct {name}({Each(", ", field => $"{field.Attribute}{field.Type} {field.Name}")});";
        members.Add(Piece.Statement($"public readonly {declaration}"));
        return $"{outerClasses}{className}.{name}";
    }

    private void RegisterRecord(RecordShape record) =>
        Register(
            record.Type,
            new(
                (scope, depth) => MakeRecord(record, scope, depth),
                (value, scope, depth) => ObserveRecord(record, value, scope, depth)
            )
            {
                Parts = [.. record.Fields.Select(field => new Variable(field.Name, field.Shape.Type, record.IsTuple))],
            }
        );

    private Piece MakeRecord(RecordShape record, Scope scope, int depth)
    {
        (string name, Shape shape) = Pick(record.Fields);
        Holder[] holders = Holders(record.Type, scope);
        Piece Inner(Shape of) => Value(of.Type, scope, depth - 1);
        return Choose(
            (If(holders.Length > 0, 6), () => Read(Pick(holders), scope, depth - 1)),
            (2, () => record.New(record.Fields.Select(field => Inner(field.Shape)))),
            (If(depth > 0, 3), () => new(record.Type, $"({Inner(record)} with {{ {name} = {Inner(shape)} }})")),
            (If(depth > 0, 1), () => TableRead(record.Type, () => TypedMember(record), scope, depth - 1))
        );
    }

    private Piece ObserveRecord(RecordShape record, Piece value, Scope scope, int depth)
    {
        string t = Fresh("t");
        Piece Part(object whole, (string Name, Shape Shape) field) =>
            Shown(new(field.Shape.Type, $"{whole}.{field.Name}"), scope, depth - 1);
        Piece Sum() => Piece.List(record.Fields.Select(field => Part(t, field)), Pick([" + ", " ^ "]));
        Holder[] signals = Signals(record.Type, scope);
        return Choose(
            (4, () => Part(value, Pick(record.Fields))),
            (2, () => new("long", $"({value} is var {t} ? {Sum()} : 0)")),
            (If(depth > 0, 1), () => Bit($"{value}.Equals({Value(record.Type, scope, depth - 1)})")),
            (If(depth > 0 && signals.Length > 1, 1), () =>
                new("long", $"({Pick(signals).Name} == {Pick(signals).Name} ? {Part(value, record.Fields[0])} : 1)")
            )
        );
    }

    private Piece FitEachField(RecordShape record, Piece value, Scope scope)
    {
        string t = Fresh("t");
        IEnumerable<Piece> fields = record.Fields.Select(field =>
            Fit(field.Shape, new(field.Shape.Type, $"{t}.{field.Name}"), scope)
        );
        return new(record.Type, $"({value} is var {t} ? {record.New(fields)} : default)");
    }

    private Piece FittedRecord(RecordShape record, Scope scope, Piece number)
    {
        (string name, Shape shape) = Pick(record.Fields);
        Holder[] alike = [.. Holders(record.Type, scope).Where(holder => holder.Shape == record)];
        Piece Field((string Name, Shape Shape) field) =>
            Fitted(field.Shape, scope, field.Name == name ? number : Number(scope, 1));
        Piece Changed() =>
            new(record.Type, $"({Read(Pick(alike), scope, 1)} with {{ {name} = {Fitted(shape, scope, number)} }})");
        return Choose(
            (3, () => record.New(record.Fields.Select(Field))),
            (1, () => FitEachField(record, Value(record.Type, scope, 2), scope)),
            (If(alike.Length > 0, 3), Changed),
            (If(alike.Length > 0, 2), () =>
                new(record.Type, $"({Truth(scope, 1)} ? {Read(Pick(alike), scope, 0)} : {Changed()})")
            )
        );
    }
}
