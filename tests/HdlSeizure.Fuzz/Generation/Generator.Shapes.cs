using System.Diagnostics;
using System.Numerics;
using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

/// <summary>
/// Signals of any integer type, of <c>Fixed</c> and of structs: their shapes, and values that fit them.
/// </summary>
internal sealed partial class Generator
{
    private readonly List<TypedShape> typedShapes = [];

    /// <summary>Often one that the component has already, so that values pass whole from signal to signal.</summary>
    private TypedShape AnyTypedShape()
    {
        if (typedShapes.Count > 0 && OneIn(3))
        {
            return Pick(typedShapes);
        }

        TypedShape shape = Choose<TypedShape>([
            (If(Has(Families.WideIntegers), 1), () => IntegerShape(isField: false)),
            (If(Has(Families.FixedPoint), 1), NewFixedShape),
            (If(Has(Families.Records), 1), () => NewRecord(levelsBelow: 2)),
        ]);
        Adopt(shape);
        typedShapes.Add(shape);
        return shape;
    }

    /// <summary>Lets expressions use the types in a shape, which may be a child's.</summary>
    private void Adopt(Shape shape)
    {
        if (shape is RecordShape record)
        {
            Array.ForEach(record.Fields, field => Adopt(field.Shape));
            RegisterRecord(record);
        }
        else if (shape is FixedPointShape)
        {
            FixedType();
        }
        else if (WideTypes.Contains(shape.Type))
        {
            Wide(shape.Type);
        }
    }

    /// <summary>Often just beside a multiple of 64, where the simulators begin another word.</summary>
    private int AnyWidth() =>
        recipe.IsForProof && !OneIn(5) ? random.Next(1, 11)
        : OneIn(3) ? Pick([1, 63, 64, 65, 127, 128, 129])
        : random.Next(1, OneIn(2) ? 24 : 200);

    private SizedShape IntegerShape(bool isField)
    {
        if (OneIn(3))
        {
            return new("BigInteger", AnyWidth(), IsSigned: OneIn(2), IsWhole: false);
        }

        IntType type = Pick([Pick(Plain), Pick(Plain), ULong, new("Int128", 128, true), new("UInt128", 128, false)]);
        if (!isField || OneIn(3))
        {
            return new(type.Name, type.Bits, type.IsSigned, IsWhole: true);
        }

        bool isSigned = type.IsSigned && OneIn(2);
        int most = isSigned == type.IsSigned ? type.Bits : type.Bits - 1;
        return new(type.Name, Math.Min(AnyWidth(), most), isSigned, IsWhole: false);
    }

    /// <summary>The point may lie outside the bits.</summary>
    private FixedPointShape NewFixedShape()
    {
        int width = OneIn(4) ? AnyWidth() : random.Next(2, recipe.IsForProof ? 10 : 20);
        int fractionBits = random.Next(width + 3);
        return new(width - fractionBits, fractionBits);
    }

    private BigInteger AnyRaw(SizedShape shape)
    {
        byte[] bytes = new byte[(shape.Width / 8) + 1];
        random.NextBytes(bytes);
        BigInteger any = shape.Least + (new BigInteger(bytes, isUnsigned: true) % (BigInteger.One << shape.Width));
        return Pick([shape.Least, shape.Greatest, any, any, any >> random.Next(shape.Width)]);
    }

    private Piece TypedMember(TypedShape shape) =>
        shape switch
        {
            SizedShape sized => Literal(sized.Type, AnyRaw(sized)),
            FixedPointShape point => FixedLiteral(AnyRaw(point.Raw), point.FractionBits),
            RecordShape record => record.New(record.Fields.Select(field => Text($"{Member(field.Shape)}"))),
            _ => throw new UnreachableException(),
        };

    /// <summary>A value for a signal, most often one that depends on the number.</summary>
    private Piece TypedFitted(TypedShape shape, Scope scope, Piece number)
    {
        Adopt(shape);
        return shape switch
        {
            RecordShape record => FittedRecord(record, scope, number),
            FixedPointShape point => Fit(
                point,
                new("Fixed", $"({Value("Fixed", scope, 3)} {Pick(["+", "-", "*"])} {FixedFrom(number)})"),
                scope
            ),
            _ when WideTypes.Contains(shape.Type) => Fit(
                shape,
                new(shape.Type, $"({Value(shape.Type, scope, 3)} {Pick(["+", "-", "^"])} ({shape.Type}){number})"),
                scope
            ),
            _ => Fit(shape, Named(shape.Type)!.Cast(number), scope),
        };
    }

    /// <summary>Brings a value of the shape's type into its range.</summary>
    private Piece Fit(Shape shape, Piece value, Scope scope) =>
        shape switch
        {
            SizedShape { IsWhole: true } or { Type: "bool" } => value,
            SizedShape sized when wantsStop && OneIn(3) => UnfittedInteger(sized, value),
            SizedShape sized => FitInteger(sized, value),
            FixedPointShape point when wantsStop && OneIn(2) => UnfittedFixed(point, value),
            FixedPointShape point => FitFixed(point, value),
            RecordShape record => FitEachField(record, value, scope),
            _ => Fitted(shape, scope, Long.Cast(value)),
        };

    private Piece FitInteger(SizedShape shape, Piece value)
    {
        string method = $"{(OneIn(4) ? "Saturate" : "Wrap")}{shape.Signedness}";
        string wider = Named(shape.Type) is { Bits: < 64 } && OneIn(2) ? "long" : "BigInteger";
        return new(shape.Type, $"(({shape.Type})Bits.{method}(({wider}){value}, {shape.Width}))");
    }
}
