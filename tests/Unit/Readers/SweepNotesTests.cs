namespace WindSweep.Tests.Unit.Readers;

public sealed class SweepNotesTests
{
    [Fact]
    public void WhatHasNoEffect_IsNotedWithItsLine() => Assert.Equal(
        [
            "sweep.yaml:5: window has no effect: no part of this sweep reads it.",
            "sweep.yaml:10: this entry of exclude matches no combination.",
        ],
        Samples.ReadSweep("""
            factors:
              instance: tiny.yaml
              sm: [SR, BC3]
              ma: [IE, GD]
              window: [3, 9]
              final_level: 0.5
            exclude:
              - {sm: BC3}
              - {sm: BC3, ma: GD}
              - {sm: SR, ma: SA}
            """).Notes);

    [Fact]
    public void APlainSweep_HasNoNotes() =>
        Assert.Empty(Samples.ReadSweep("factors: {instance: tiny.yaml, sm: BC3, window: 3}").Notes);
}
