using System.Globalization;
using System.Reflection;
using HdlSeizure.Hdl;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Builds strings. Text is never hardware, but the code that makes it can throw or change state.</summary>
internal sealed class Strings(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    private static readonly MethodInfo ObjectToString = typeof(object).GetMethod(nameof(ToString))!;
    private static readonly MethodInfo FormattableToString = typeof(IFormattable).GetMethod(nameof(ToString))!;

    private static readonly MethodInfo TryFormat = typeof(ISpanFormattable).GetMethod(
        nameof(ISpanFormattable.TryFormat)
    )!;

    public Value Interpolate(IInterpolatedStringOperation text) => Concatenate([.. text.Parts.Select(Part)]);

    /// <summary>The <c>+</c> of strings, which calls <c>ToString</c> on anything else.</summary>
    public Value Join(IEnumerable<Value> parts) =>
        Concatenate([.. parts.Select(part => Text(part, null, isHole: false))]);

    /// <summary>
    /// A number's text. Whether a format is valid does not depend on the value, so zero stands in for a signal.
    /// </summary>
    public Value Format(Value number, string? format)
    {
        object content = ((number as Known) ?? (Known)Structs.Default(number.Type!)).Content!;
        object? text = Parts.OutsideCode.Run("ToString", () => RealText(content, format));
        return number is Known && number.IsInteger ? new Known(text) : new Message();
    }

    private static string? RealText(object content, string? format) =>
        (content as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? content.ToString();

    private static Value Concatenate(Value[] texts) =>
        texts.All(text => text is Known)
            ? new Known(string.Concat(texts.Select(text => ((Known)text).Content)))
            : new Message();

    private Value Part(IInterpolatedStringContentOperation part)
    {
        if (part is not IInterpolationOperation hole)
        {
            return Evaluate(((IInterpolatedStringTextOperation)part).Text);
        }

        Value text = Text(Evaluate(hole.Expression), (string?)hole.FormatString?.ConstantValue.Value, isHole: true);
        int width = (int?)hole.Alignment?.ConstantValue.Value ?? 0;
        if (text is not Known known)
        {
            return new Message();
        }

        string letters = (string?)known.Content ?? "";
        return new Known(width < 0 ? letters.PadRight(-width) : letters.PadLeft(width));
    }

    private Value Text(Value value, string? format, bool isHole) => Paths.ForEachOption(value, option => option switch
            {
                Known { Content: null or string } or Message => option,
                Known { Content: Signal signal } => Text(Parts.LanguageMembers.Read(signal), null, isHole: true),
                _ when option.IsNumber || option.IsFixed => Format(option, format),
                _ when Structs.IsTuple(option.Type) => Forget(Join(Structs.Items(option))),
                Known { Content: { } content } when Lists.IsFrameworkType(content.GetType()) => FrameworkText(
                    content,
                    format
                ),
                LocalArray or SpanView or Callable => new Message(),
                _ => OwnText(option, format, isHole),
            });

    private static Message Forget(Value text) => text as Message ?? new Message();

    private Message FrameworkText(object content, string? format)
    {
        Parts.OutsideCode.RefuseChangingCallbacks(content);
        Parts.OutsideCode.Run("ToString", () => RealText(content, format));
        return new Message();
    }

    /// <summary>
    /// Runs a designer's <c>ToString</c>, which must change nothing. One that cannot be evaluated is passed over,
    /// except in a proof, which must know whether it throws.
    /// </summary>
    private Message OwnText(Value value, string? format, bool isHole)
    {
        Type type = value.Type!;
        bool formatsInPlace = isHole && type.IsAssignableTo(typeof(ISpanFormattable));
        bool takesFormat = isHole && type.IsAssignableTo(typeof(IFormattable));
        MethodInfo method = Parts.Calls.Resolve(takesFormat ? FormattableToString : ObjectToString, type);
        Location[] arguments = takesFormat ? [Temporary(new Known(format)), Temporary(Known.Null)] : [];
        Value Run() => Parts.Calls.Run(method, Temporary(value), arguments);

        CompileException? refusal = formatsInPlace
            ? Unsupported("a 'TryFormat'", "call ToString")
            : Paths.Try(() => Run());
        if (refusal is null)
        {
            Paths.MayBeSkipped("a 'ToString'", typeof(string), Run);
            return new Message();
        }

        if (SideEffects.ChangeIn(formatsInPlace ? Parts.Calls.Resolve(TryFormat, type) : method) is { } change)
        {
            throw new CompileException(
                Rules.Unsupported.At(
                    change,
                    "a change in the code that makes a value's text",
                    "make the change elsewhere"
                )
            );
        }

        bool changesState =
            refusal.Errors[0].Code == Rules.ChangesPlainState.Code
            || refusal.Errors[0].Code == Rules.ChangeInDrive.Code;
        return Module.Purpose == Purpose.Proof || changesState ? throw refusal : new Message();
    }
}
