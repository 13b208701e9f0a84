using WindSweep.Core.Cabling;
using WindSweep.Core.Farms;
using WindSweep.Core.Search;
using WindSweep.Tests.Unit.Physics;
using WindSweep.Tests.Unit.Readers;

namespace WindSweep.Tests.Unit.Search;

/// <summary>
/// Sites a to e stand on a line at 100, 200, 400, 700 and 1100 m from the substation S; "bS" is a cable from b to S.
/// Each case lists every layout that the move can give, with "-" where it does not apply.
/// </summary>
public sealed class HeuristicTests
{
    private static readonly Farm Line = Samples.ReadInstance() with
    {
        Substations = [new(0, 0)],
        Sites = [new(100, 0), new(200, 0), new(400, 0), new(700, 0), new(1100, 0)],
        TurbineCount = new CountRange(2, 4),
    };

    [Theory]
    // The median distance between nearest sites is 200 m, so LLH1 reaches 500 m.
    [InlineData(1, "aS ea", "bS eb|cS ec|aS da")]
    [InlineData(1, "dS ed", "bS eb|cS ec|-")]
    [InlineData(2, "aS ba ca db", "bS cS db ed|aS ca da ed|aS ba db ed|aS ba ca eb")]
    [InlineData(2, "aS ba cb dc ed", "-")]
    [InlineData(3, "aS ba cb", "bS cb|aS ca|aS ba")]
    [InlineData(3, "aS ba", "-")]
    [InlineData(4, "aS ea", "aS ba ea|aS ca ea|aS de ea")]
    [InlineData(4, "aS ba cb dc", "-")]
    [InlineData(5, "aS bS ca eS", "aS bc ca eS|aS bS cb eS|aS bS ca ec")]
    [InlineData(5, "aS ba", "-")]
    [InlineData(6, "aS ca dS", "aS cd dS|aS ca dc")]
    [InlineData(6, "aS ca", "aS cS")]
    [InlineData(7, "aS ba cS", "aS bS ca")]
    [InlineData(7, "aS ba", "-")]
    [InlineData(8, "aS ba cb", "aS bS cb|aS ba cS|aS ba ca|-")]
    [InlineData(9, "aS ba cb", "aS bS cb|aS ba cS")]
    [InlineData(9, "aS bS", "-")]
    [InlineData(10, "ac cd dS ed", "aS ca dc ed")]
    [InlineData(10, "aS bc cS", "aS bc cS|aS bS cb")]
    public void Move_GivesExactlyTheseLayouts(int number, string before, string after)
    {
        var map = new SiteMap(Line);
        var heuristic = Registry.Heuristics.Single(part => part.Number == number)
            .Create(TestFarms.Spec(Line, "M2 SR IE", 1), map);
        var seen = new HashSet<string>();

        for (int seed = 0; seed < 200; seed++)
        {
            Layout layout = Parse(before, map);
            bool applied = heuristic.TryApply(layout, new Rng(seed));
            Assert.True(applied || Show(layout) == before);
            seen.Add(applied ? Show(layout) : "-");
        }

        Assert.Equal(after.Split('|').Order(), seen.Order());
    }

    private static Layout Parse(string text, SiteMap map)
    {
        string[] cables = text.Split(' ');
        var layout = new Layout(map, maxTurbines: 5);
        foreach (string cable in cables)
        {
            layout.Add(cable[0] - 'a', Array.FindIndex(cables, other => other[0] == cable[1]));
        }

        return layout;
    }

    private static string Show(Layout layout) => string.Join(' ', Enumerable.Range(0, layout.Count)
        .Select(t => $"{"abcdeS"[layout.NodeOf(t)]}{"abcdeS"[layout.NodeOf(layout.Targets[t])]}").Order(StringComparer.Ordinal));
}
