using System.Numerics;

namespace HdlSeizure.Hdl.Tests;

public class ShapeTests
{
    private enum Mode
    {
        Idle = 2,
        Run,
    }

    private readonly record struct Beat([Signed(24)] long Value, [Unsigned(5)] int Channel, bool Last);

    private readonly record struct Packet(
        Beat Head,
        Mode Mode,
        [FixedBits(2, 6)] Fixed Gain,
        UInt128 Key,
        [InRange(3, 9)] byte Size
    );

    private readonly record struct Open(Fixed Level, BigInteger Sum);

    private readonly record struct WithDouble(long Count, double Mean);

    private readonly record struct WithArray(byte[] Bytes);

    private readonly record struct WithNull(int? Maybe);

    private readonly record struct TooNarrow([Unsigned(9)] byte Small);

    private record struct Mutable(long Count);

    private readonly struct Classic([Unsigned(3)] long count)
    {
        public long Count { get; } = count;
    }

    private static readonly Packet Sample = new(
        new(-5, 31, true),
        Mode.Run,
        Fixed.From(-1.25, 2),
        UInt128.MaxValue - 7,
        9
    );

    [Test]
    public void AFieldHasItsTypesRangeOrItsAttributes()
    {
        Assert.That(Shape.Of<Beat>().ToString(), Is.EqualTo("Value: -8388608..8388607, Channel: 0..31, Last: 0..1"));
        Assert.That(Shape.Of<Classic>().Max.Count, Is.EqualTo(7));
        Assert.That(Shape.Of<Packet>().Width, Is.EqualTo(30 + 2 + 8 + 128 + 4));
        Assert.That(Shape.Of<Packet>().Default, Is.EqualTo(new Packet(default, Mode.Idle, 0, 0, 3)));
    }

    [Test]
    public void AShapeNarrowsAFieldWhenTheCircuitIsBuilt()
    {
        Shape<Packet> narrow = Shape.Of<Packet>().With(packet => packet.Head.Channel, Shape.Range(0, 17));
        Assert.That((narrow.Max.Head.Channel, Shape.Of<Packet>().Max.Head.Channel), Is.EqualTo((17, 31)));
        Assert.That(narrow.ShapeOf(packet => packet.Head).ShapeOf(beat => beat.Channel).Max, Is.EqualTo(17));
        Shape<Open> open = Shape.Of<Open>().With(x => x.Level, Shape.Fixed(1, 3)).With(x => x.Sum, Shape.BigSigned(99));
        Assert.That(open.Min, Is.EqualTo(new Open(-1, -BigInteger.One << 98)));
    }

    [Test]
    public void EveryKindOfValuePassesThroughPortsRegistersAndRams()
    {
        AssertCarries(Shape.Of<Packet>(), Sample);
        AssertCarries(Shape.Of<ulong>(), 1UL << 63);
        AssertCarries(Shape.Of<Int128>(), -1);
        AssertCarries(Shape.Of<sbyte>(), (sbyte)-3);
        AssertCarries(Shape.Of<(ushort, bool)>(), ((ushort)40000, true));
        AssertCarries(Shape.Fixed(70, 70), Fixed.From(-1e-20, 70));
        foreach (int bits in new[] { 2, 63, 64, 65, 128, 129, 3000 })
        {
            AssertCarries(Shape.BigSigned(bits), -1);
            AssertCarries(Shape.BigUnsigned(bits), BigInteger.One << (bits - 1));
        }
    }

    [Test]
    public void AStructOfSmallFieldsAllocatesNothingInACycle()
    {
        var top = new Carrier<Packet>(Shape.Of<Packet>());
        var simulator = new Simulator(top);
        long Run()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < 1000; i++)
            {
                Fixed gain = (top.Out.Value.Gain * Sample.Gain + Fixed.One).Round(6, Rounding.HalfToEven);
                top.In.Set(Sample with { Head = new(i, 3, false), Gain = gain.Saturate(Shape.Fixed(2, 6)) });
                simulator.Tick();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Run();
        Assert.That(Run(), Is.Zero);
    }

    [Test]
    public void AStoreThatWouldLoseABitNamesTheFieldAndTheRemedy()
    {
        var top = new Carrier<Packet>(Shape.Of<Packet>());
        _ = new Simulator(top);
        string Refusal(Packet packet) => Assert.Throws<SimulationException>(() => top.In.Set(packet))!.Message;
        Assert.That(
            Refusal(Sample with { Head = new(0, 32, false) }),
            Does.Contain("Carrier.In.Head.Channel cannot hold 32, its range is 0..31; widen it")
        );
        Assert.That(
            Refusal(Sample with { Gain = 2 }),
            Does.Contain("In.Gain cannot hold 2, its range is -2..1.984375").And.Contain("Saturate")
        );
        Assert.That(
            Refusal(Sample with { Gain = Fixed.FromRaw(1, 7) }),
            Does.Contain("needs 7 fraction bits where it has 6").And.Contain("Round(6,")
        );
        Assert.That(top.In.Value, Is.EqualTo(top.In.Shape.Default), "a store that fails changes no field");
        Assert.That(
            () => Register.Of<Beat>(new Beat(0, -1, false)),
            Throws.Exception.Message.Contains("Beat.Channel cannot hold -1")
        );
        Assert.That(() => Ram.Of(Shape.BigUnsigned(70), 2, [0, -1]), Throws.Exception.Message.Contains("Word 1"));
    }

    [Test]
    public void WhatCannotBeASignalIsRefusedWithTheRemedy()
    {
        static string Refusal(Func<object> make) => Assert.Catch<ArgumentException>(() => make())!.Message;
        Assert.That(
            Refusal(Input.Of<WithDouble>),
            Does.StartWith("WithDouble.Mean cannot be a signal").And.Contain("use a Fixed")
        );
        Assert.That(
            Refusal(Input.Of<WithArray>),
            Does.StartWith("WithArray.Bytes").And.Contain("give each item a field")
        );
        Assert.That(Refusal(Input.Of<WithNull>), Does.Contain("with a bool"));
        Assert.That(Refusal(Input.Of<Mutable>), Does.Contain("readonly record struct"));
        Assert.That(Refusal(Input.Of<TooNarrow>), Does.Contain("TooNarrow.Small is given the range 0..511"));
        Assert.That(Refusal(Input.Of<Open>), Does.Contain("Open.Level").And.Contain("[FixedBits("));
        Assert.That(Refusal(Input.Of<BigInteger>), Does.Contain("Shape.BigSigned"));
        Assert.That(Refusal(Input.Of<DateTime>), Does.Contain("no integer"));
        Assert.That(Refusal(() => Input.Unsigned(64)), Does.Contain("Of<ulong>()"));
        Assert.That(
            Refusal(() => Shape.Of<Beat>().With(beat => beat.Value + 1, Shape.Signed(3))),
            Does.Contain("names no field")
        );
    }

    [Test]
    public void TheReleasedFormOfAnEnumsRegisterStillBinds() =>
        Assert.That(Register.Of<Mode>(null, reset: false).Shape.Default, Is.EqualTo(Mode.Idle));

    private static void AssertCarries<T>(Shape<T> shape, T value)
        where T : struct
    {
        var top = new Carrier<T>(shape);
        var simulator = new Simulator(top);
        foreach (T word in new[] { shape.Min, shape.Max, value })
        {
            top.In.Set(word);
            simulator.Tick(2);
            Assert.That(top.Out.Value, Is.EqualTo(word));
            Assert.That(top.Out == top.In, Is.True);
        }

        simulator.Reset();
        Assert.That(top.Out.Value, Is.EqualTo(shape.Default));
    }

    private sealed class Carrier<T>(Shape<T> shape) : Component
        where T : struct
    {
        private readonly Ram<T> words = Ram.Of(shape, depth: 3);
        private readonly Register<T> held = Register.Of(shape);

        public Input<T> In { get; } = Input.Of(shape);

        public Output<T> Out { get; } = Output.Of(shape);

        protected override void Connect() => Out.Drive(() => held);

        protected override void Step()
        {
            words.Write(1, In);
            held.Next = words[1];
        }
    }
}
