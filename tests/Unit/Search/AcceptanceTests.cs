using WindSweep.Core.Acceptance;
using WindSweep.Core.Search;
using WindSweep.Tests.Unit.Physics;

namespace WindSweep.Tests.Unit.Search;

public sealed class AcceptanceTests
{
    [Theory]
    [InlineData("OI", 700, 0.5, false)]
    [InlineData("IE", 700, 0.5, true)]
    [InlineData("IE", 701, 0.5, false)]
    // GD's level sinks from the initial 1000 to 750.
    [InlineData("GD", 1000, 1, true)]
    [InlineData("GD", 875, 0.5, true)]
    [InlineData("GD", 876, 0.5, false)]
    [InlineData("GD", 751, 0, false)]
    // Eq. 13 as printed.
    [InlineData("SA", 1e9, 0, true)]
    public void Rule_WithABestOf700_Decides(string name, double candidate, double left, bool accepts)
    {
        RunSpec spec = TestFarms.Spec(TestFarms.Small, $"M2 SR {name}", 1);
        var decision = new Decision(candidate, Current: 800, Best: 700, Initial: 1000, left);

        Assert.Equal(accepts, spec.Acceptance.Create(spec).Accepts(decision, new Rng(seed: 1)));
    }
}
