using WindSweep.Core.Farms;

namespace WindSweep.Tests.Unit.Physics;

public sealed class OutlineTests
{
    // A U that opens to the north: 30 wide and high, with a notch from x = 10 to 20 down to y = 10.
    private static readonly Outline U =
        new([new(0, 0), new(30, 0), new(30, 30), new(20, 30), new(20, 10), new(10, 10), new(10, 30), new(0, 30)]);

    [Theory]
    [InlineData(5, 10, true)]
    [InlineData(15, 10, true)]
    [InlineData(30, 30, true)]
    [InlineData(15, 20, false)]
    [InlineData(15, 30, false)]
    [InlineData(-0.001, 10, false)]
    public void Contains_TheInsideAndTheEdge_InEitherOrder(double x, double y, bool isInside) => Assert.Equal(
        (isInside, isInside), (U.Contains(new(x, y)), new Outline([.. U.Corners.Reverse()]).Contains(new(x, y))));

    [Theory]
    [InlineData(-5, 5, 35, 5, true)]
    [InlineData(2, 2, 4, 4, true)]
    [InlineData(-5, 5, 5, -5, true)]
    [InlineData(-5, 0, 35, 0, true)]
    [InlineData(15, 40, 15, 10, true)]
    [InlineData(15, 40, 15, 11, false)]
    [InlineData(12, 30, 18, 30, false)]
    [InlineData(-5, 4, 4, -5, false)]
    public void Meets_WhatEntersOrTouches(double x1, double y1, double x2, double y2, bool meets) =>
        Assert.Equal((meets, meets), (U.Meets(new(x1, y1), new(x2, y2)), U.Meets(new(x2, y2), new(x1, y1))));

    [Fact]
    public void Line_HasNoInside_ButStopsWhatCrossesIt()
    {
        var line = new Outline([new(0, 0), new(10, 10)]);

        Assert.Equal((true, false), (line.Contains(new(3, 3)), line.Contains(new(3, 4))));
        Assert.Equal((true, false), (line.Meets(new(0, 9), new(9, 0)), line.Meets(new(0, 1), new(9, 10))));
    }

    [Fact]
    public void Circle_HoldsItsRim_AndLittleMore()
    {
        Outline circle = Outline.OfCircle(default, 1000);

        Assert.All(Enumerable.Range(0, 1000).Select(step => Math.SinCos(step)), way => Assert.Equal(
            (true, false),
            (circle.Contains(new(1000 * way.Cos, 1000 * way.Sin)), circle.Contains(new(1000.05 * way.Cos, 1000.05 * way.Sin)))));
    }
}
