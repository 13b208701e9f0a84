using WindSweep.Core.Cabling;
using WindSweep.Core.Evaluation;
using WindSweep.Core.Farms;
using WindSweep.Core.Randomness;
using WindSweep.Core.Starts;
using WindSweep.Core.Wakes;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Unit.Search;

/// <summary>Tuned parts of the search beside plain versions of them.</summary>
public sealed class PlainVersionTests
{
    [Fact]
    public void Peeking_GivesWhatDrawingWould()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            Rng peeking = new(seed), drawing = new(seed), fractions = new(seed);
            (uint zeros, uint twos) = peeking.PeekThirds(drawsPerGroup: 2);
            for (int group = 0; group < 32; group++)
            {
                Assert.Equal(drawing.Below(3), 1 - (int)((zeros >> group) & 1) + (int)((twos >> group) & 1));
                Assert.Equal(drawing.Below(1000), peeking.PeekBelow(1000, 2 * group + 1));
                Assert.Equal(fractions.Fraction(), peeking.PeekFractions(group / 4 * 4)[group % 4]);
            }
        }
    }

    // Whole metres on a grid give many ties, which go to the lower index.
    [Fact]
    public void NearestTargetsAndNeighbours_AsTurbinesMoveComeAndGo_AreThoseOfASort()
    {
        const int MostTurbines = 30;
        WindFarm grid = SiteFields.Of(SiteFields.Grid, sites: 64, MostTurbines);
        var map = new SiteMap(grid with { Substations = [grid.Sites[9], grid.Sites[13], grid.Sites[50]] });
        var layout = new Layout(map, MostTurbines);
        var random = new Rng(seed: 1);
        for (int step = 0; step < 1500; step++)
        {
            if (layout.Count == MostTurbines || (layout.Count > 0 && random.Below(2) == 0))
            {
                layout.Remove(random.Below(layout.Count));
            }

            if (layout.Count == 0 || random.Below(100) < 53)
            {
                layout.Add(random.Below(map.SiteCount), target: -1);
            }

            int turbine = random.Below(layout.Count), other = random.Below(layout.Count), node = layout.NodeOf(turbine);
            int[] sorted = [.. Enumerable.Range(layout.FirstTarget, layout.Count - layout.FirstTarget)
                .Where(target => target != turbine)
                .OrderBy(target => map.SquaredDistance(node, layout.NodeOf(target)))];
            int[] turbines = [.. sorted.Where(target => target >= 0)];

            Assert.Equal(turbines.Take(Neighbours.ListLength), layout.Neighbours.Of(turbine).ToArray());
            Assert.Equal(turbines.FirstOrDefault(Layout.None), layout.Nearest(node, 0, layout.Count, turbine));
            Assert.Equal(sorted.First(target => target < 0), layout.NearestSubstation(node));
            Assert.Equal(
                sorted.First(target => target != other),
                layout.Nearest(node, layout.FirstTarget, layout.Count, turbine, other));
        }
    }

    [Theory]
    [InlineData(500, 0, 5, 10)]
    [InlineData(500, 1100, 3, 12)]
    [InlineData(500, 0, 20, 21)]
    [InlineData(40, 0, 2, 21)]
    public void Algorithm1_PlacesAsItsPlainVersionDoes(double gridMetres, double spacingMetres, int fewest, int most)
    {
        FarmTables tables = FarmTables.Of(SiteFields.Of(SiteFields.TurnedGrid, sites: 21, most, gridMetres));
        for (int seed = 0; seed < 6; seed++)
        {
            Placement tuned = new(tables.Map, spacingMetres), plain = new(tables.Map, spacingMetres);
            Rng tunedRandom = new(seed), plainRandom = new(seed);
            int count = seed % 2 == 0 || spacingMetres > 0 ? fewest : most;
            Assert.True(tuned.TryScatter(count, tunedRandom) && plain.TryScatter(count, plainRandom));

            InterferencePlacement.Improve(tuned, tables.Wakes, new CountRange(fewest, most), tunedRandom);
            PlainAlgorithm1(plain, tables.Wakes, new CountRange(fewest, most), plainRandom);

            Assert.Equal(plain.Used, tuned.Used);
            Assert.Equal(plainRandom.State, tunedRandom.State);
        }
    }

    private static void PlainAlgorithm1(Placement placement, WakeTables wakes, CountRange limits, Rng random)
    {
        long WorthOf(int site, int without) => wakes.Loss.UnitsPerRating
            - placement.Used.ToArray().Sum(other => other == without ? 0L : wakes.InterferenceWith(site)[other]);
        for (int tries = 0; tries < 100 * wakes.Pairs.SiteCount; tries++)
        {
            int move = random.Below(3);
            int usedIndex = random.Below(placement.Count), freeIndex = random.Below(placement.Free.Length);
            int used = placement.Used[usedIndex], free = placement.Free.IsEmpty ? -1 : placement.Free[freeIndex];
            if (move == 0 && free >= 0 && WorthOf(free, used) > WorthOf(used, used) && placement.HasRoomFor(free, used))
            {
                placement.Swap(usedIndex, freeIndex);
            }
            else if (move == 1 && placement.Count > limits.Min && WorthOf(used, used) < 0)
            {
                placement.Remove(usedIndex);
            }
            else if (move == 2 && placement.Count < limits.Max && WorthOf(free, -1) > 0 && placement.HasRoomFor(free))
            {
                placement.Add(freeIndex);
            }
        }
    }
}
