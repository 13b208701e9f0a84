using WindSweep.Client.Terminal;
using WindSweep.Grains.Contracts;
using WindSweep.Sweeps.Results;

namespace WindSweep.Tests.Unit.Commands;

public sealed class StatusTextTests
{
    [Theory]
    [InlineData(0.04, 120, 2430, true, "4 % of the work, 120 of about 2,400 runs")]
    [InlineData(0.46, 2160, 2400, false, "46 % of the work, 2,160 of 2,400 runs (the rest are longer)")]
    [InlineData(0.99, 2410, 2430, true, "99 % of the work, 2,410 of about 2,410 runs")]
    public void Line_TellsTheShareOfTheWorkFromThatOfTheRuns(
        double progress, long done, long runs, bool isEstimate, string expected)
    {
        var status = new SweepStatus
        {
            Name = "paper",
            State = SweepState.Running,
            Progress = progress,
            Done = done,
            Runs = runs,
            RunsAreEstimated = isEstimate,
        };

        Assert.Equal($"paper: running, {expected}", StatusText.Line(status));
    }
}
