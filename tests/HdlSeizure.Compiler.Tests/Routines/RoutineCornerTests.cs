namespace HdlSeizure.Compiler.Tests;

/// <summary>Routines of every form agree with their hardware, or are refused.</summary>
[TestFixture]
public sealed class RoutineCornerTests() : CornerTable(Rows)
{
    private const string Tick = "await Wait.Cycles(1);";
    private const string Read = "async Routine<long> Read() { await Wait.Cycles(2); return A; }";

    private static readonly Row[] Rows =
    [
        Forever($"R.Next = A; {Tick}"),
        Once($"R.Next = 1; {Tick} R.Next = A; await Wait.Until(() => F); R.Next = 1000;"),
        Once("R.Next = A + 200;"),
        Forever("await Wait.Until(() => F); R.Next = A; await Wait.Cycles(U + 1);"),
        Forever("await Wait.Until(() => F); R.Next = A; await Wait.Until(() => !F); R.Next = U;"),
        Forever($"long n = U; for (int i = 0; i < n; i++) {{ R.Next = i; {Tick} }} {Tick}"),
        Forever($"int i = 5; do {{ {Tick} if (F) continue; R.Next = i; if (U == 0) break; }} while (--i != 0);"),
        Forever($"long sum = 0; while (U != 0) {{ sum = unchecked(sum * 3 + A); {Tick} }} R.Next = sum; {Tick}"),
        Forever($"foreach (char c in \"hello\") {{ R.Next = c; {Tick} }}"),
        Forever($"foreach (int n in Enumerable.Range(3, 4)) {{ R.Next = n; {Tick} }}"),
        Forever($"long[] a = [A, U, 3]; var b = a; foreach (long x in a) {{ b[2] += x; R.Next = x; {Tick} }}"),
        Forever($"foreach (var port in new[] {{ A, U }}) {{ {Tick} R.Next = port; }}"),
        Forever($"var port = F ? A : U; {Tick} R.Next = port;"),
        Forever($"long? q = U != 0 ? A / U : null; {Tick} R.Next = q ?? 500;"),
        Forever($"(long Low, bool Flag) t = (A, F); {Tick} t.Low++; {Tick} R.Next = t.Flag ? t.Low : 0;"),
        Forever($"Fixed x = Fixed.FromRaw(A, 2); if (F) {{ {Tick} x >>= 1; }} {Tick} R.Next = x.ToRaw(3);"),
        Forever($"double gain = 2.5; {Tick} R.Next = A * (long)(gain * 2);"),
        Forever(
            $"switch (U.Value) {{ case 1: long x = A; {Tick} if (F) break; R.Next = x; break; "
                + $"case > 4: await Wait.Cycles(3); R.Next = 7; break; }} {Tick}"
        ),
        Forever("long x = U; x = (x << 8) | await Read(); x += await Read(); R.Next = x;", Read),
        Forever("R.Next = await Read(); if (await Read() > 0) R.Next = 1000;", Read),
        Forever("while (await Read() > -60) R.Next = U;", Read),
        Forever("var a = new long[2]; for (int i = 0; i < 2; i++) a[i] = await Read(); R.Next = a[0] - a[1];", Read),
        Forever(
            "await Put(A); await Put(U + 300);",
            $"async Routine Put(long x) {{ {Tick} if (x < 0) return; R.Next = x; {Tick} }}"
        ),
        Forever($"long n = A; async Routine Bump() {{ {Tick} n++; }} await Bump(); await Bump(); R.Next = n;"),
        Forever($"long n = U; Func<long> get = () => n; {Tick} n += A; {Tick} R.Next = get();"),
        Forever(
            "long low = A; await Twice(async () => { await Pause(); low++; R.Next = low; });",
            "static Wait Pause() => Wait.Cycles(2); "
                + "static async Routine Twice(Func<Routine> f) { await f(); await f(); }"
        ),
        Forever(
            "await base.RunRoutine(); R.Next = await Later(A.Value) + 1; R.Next = await Later((byte)U.Value);",
            $"static async Routine<T> Later<T>(T x) {{ {Tick} return x; }}"
        ),
        Forever(
            $"for (int i = 0; i < 3; i++) {{ R.Next = A + i; if (slow) {Tick} }} {Tick}",
            "readonly bool slow = false;"
        ),
        Forever("await Wait.Until(() => F);") with
        {
            Refusal = "HDL019 go round",
        },
        Forever($"if (F) {Tick}") with
        {
            Refusal = "HDL019 go round",
        },
        Forever($"for (int i = 0; i < U; i++) {Tick}") with
        {
            Refusal = "HDL019 go round",
        },
        Forever($"for (int i = 0; i < U; i++) R.Next = i; {Tick}") with
        {
            Refusal = "HDL003 bound",
        },
        Forever("R.Next = A + await Read();", Read) with
        {
            Refusal = "HDL001 statement of its own",
        },
        Forever("R.Next = Math.Abs(await Read());", Read) with
        {
            Refusal = "HDL001 statement of its own",
        },
        Forever($"long n = 0; async Routine<long> Own() {{ n = 5; {Tick} return 1; }} n += await Own();") with
        {
            Refusal = "HDL001 statement of its own",
        },
        Forever("var later = Read(); R.Next = await later;", Read) with
        {
            Refusal = "HDL001 not awaited at once",
        },
        Forever("await Down();", $"async Routine Down() {{ {Tick} if (F) await Down(); }}") with
        {
            Refusal = "HDL001 awaits itself",
        },
        Forever($"try {{ {Tick} }} finally {{ }}") with
        {
            Refusal = "HDL001 'try'",
        },
        Forever("await System.Threading.Tasks.Task.Yield();") with
        {
            Refusal = "HDL001 awaiting this",
        },
        Forever($"int n = 0; await Wait.Until(() => ++n > 3); {Tick}") with
        {
            Refusal = "HDL001 changes a local",
        },
        Forever("await Wait.Cycles(0);") with
        {
            Refusal = "HDL010 less than one cycle",
        },
        Once($"BigInteger n = 1; while (true) {{ n += 1; R.Next = (long)(n % 7); {Tick} }}") with
        {
            Refusal = "HDL001 grow without end",
        },
        Once($"for (Fixed x = Fixed.FromRaw(A, 0); ; x >>= 1) {{ R.Next = x > 1 ? 1 : 0; {Tick} }}") with
        {
            Refusal = "HDL001 grow without end",
        },
        Once($"for (double x = 0; ; x++) {{ R.Next = (long)x; {Tick} }}") with
        {
            Refusal = "HDL001 states",
        },
        Forever(
            "await new Pause(U + 1).Take();",
            "record struct Pause(long Cycles) { public async Routine Take() { await Wait.Cycles(Cycles); } }"
        ) with
        {
            Refusal = "HDL001 struct",
        },
        Forever("await pause();", $"readonly Func<Routine> pause = async () => {{ {Tick} }};") with
        {
            Refusal = "HDL001 async",
        },
        Refused("HDL001 not awaited at once", "_ = Read();", types: Beside(Read)),
    ];

    [TestCaseSource(nameof(Rows))]
    public void Holds(Row row) => AssertOutcome(row);

    private static Row Forever(string turn, string members = "") => Once($"while (true) {{ {turn} }}", members);

    // The text comes twice, so that each row has a name of its own.
    private static Row Once(string body, string members = "") =>
        new($"/* {body} */", Types: Beside($"protected override async Routine RunRoutine() {{ {body} }} {members}"));

    // The table's own part of the class is unsafe, and C# allows no await there.
    private static string Beside(string members) => $"public partial class Top {{ {members} }}";
}
