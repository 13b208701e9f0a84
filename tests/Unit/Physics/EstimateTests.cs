using System.Runtime.Intrinsics;
using WindSweep.Core.Cabling;
using WindSweep.Core.Evaluation;
using WindSweep.Core.Farms;
using WindSweep.Core.Objectives;
using WindSweep.Core.Randomness;
using WindSweep.Core.Search;
using WindSweep.Core.Starts;
using WindSweep.Core.Wakes;
using WindSweep.Tests.Support;

namespace WindSweep.Tests.Unit.Physics;

/// <summary>An estimate may refuse a move only if the exact price would, so each of its bounds must hold.</summary>
public sealed class EstimateTests
{
    private static readonly WindFarm Small = TestFarms.Small;

    private static readonly Economics Figures = new(2500, 80, 0.05) { PriceEurPerMwh = 90, DiscountRate = 0.06 };

    private static readonly Dictionary<string, WindFarm> Farms = new(TestFarms.Variants)
    {
        ["crowded"] = SiteFields.Of(SiteFields.Scattered, sites: 30, turbines: 8, spacingMetres: 150),
        ["a falling curve"] = Small with
        {
            Turbine = Small.Turbine with
            {
                SpeedsMs = [3, 4, 25],
                PowersMw = [0, 9.5, 0],
                ThrustCoefficients = [0.8, 0.8, 0.8],
            },
        },
        ["lcoe"] = Small with { Objective = CostOfEnergy.Instance.With(Figures) },
        ["npv, three-phase"] = Small with
        {
            Objective = NetPresentValue.Instance.With(Figures),
            Electrical = ElectricalKind.ThreePhase,
        },

        // Nearly every load is close to a capacity, and a larger type may lose more or less.
        ["300 cable types"] = Small with
        {
            Cables = [.. Enumerable.Range(0, 300).Select(type => Small.Cables[0] with
            {
                Name = $"{type}",
                EurPerMetre = 100 + type,
                CurrentAmperes = 130 + type,
                OhmPerKm = 0.05 + 0.04 * (type % 3),
            })],
        },
    };

    public static TheoryData<string> FarmNames => [.. Farms.Keys];

    [Theory]
    [InlineData("as it is")]
    [InlineData("gaussian, power at cut-in")]
    [InlineData("steep cut-in and cut-out")]
    [InlineData("crowded")]
    [InlineData("a falling curve")]
    public void LossCurves_AtAnySum_AreWithinTheirBoundOfTheTable(string name)
    {
        WakeTables tables = FarmTables.Of(Farms[name]).Wakes;
        LossCurves curves = tables.Curves;
        var random = new Rng(seed: 1);
        for (int draw = 0; draw < 40_000; draw++)
        {
            // Half the sums are spread over the deep wakes, and half over all orders of magnitude.
            double share = random.Fraction();
            double root = draw % 2 == 0 ? curves.LargestRoot * share : Math.Pow(curves.LargestRoot, share) - 1;
            Vector256<int> sums = Vector256.Create((int)(root * root));
            int direction = random.Below(WindGrid.Directions - Shadow.Lanes + 1), lane = random.Below(Shadow.Lanes);
            tables.Loss.Read().Locate(sums, direction, out LossTable.Lookup lookup);
            Vector256<float> roots = Vector256.Sqrt(lookup.Sums);

            double exact = tables.Loss.Read().Losses(ref lookup, direction)[lane];
            double estimate = curves.Read().AddLosses(Vector256<float>.Zero, roots, (nuint)direction)[lane];
            double bound = (roots * curves.Read().ErrorsPerRoot((nuint)direction))[lane];

            Assert.Equal(exact, estimate, bound + curves.ChunkError / Shadow.Lanes);
        }
    }

    [Theory]
    [InlineData("as it is", 0.001)]
    [InlineData("gaussian", 0.001)]
    [InlineData("gaussian, power at cut-in", 0.003)]
    [InlineData("steep cut-in and cut-out", 0.01)]
    [InlineData("a falling curve", 0.05)]
    public void Powers_AfterATurbineMovesComesOrGoes_AreWithinTheirError(string name, double usualShare)
    {
        const int MostTurbines = 24;
        WakeTables tables = FarmTables.Of(Farms[name]).Wakes;
        var state = new WakeState(tables, MostTurbines);
        var estimator = new WakeEstimator(tables, state, MostTurbines);
        var random = new Rng(seed: 2);
        List<int> sites = [];
        List<double> errorShares = [];
        for (int step = 0; step < 400; step++)
        {
            int taken = random.Below(tables.Pairs.SiteCount);
            taken = sites.Contains(taken) ? WakeEstimator.NoSite : taken;
            bool leaves = sites.Count == MostTurbines || (sites.Count > 1 && random.Below(3) > 0);
            int left = leaves ? random.Pick([.. sites]) : WakeEstimator.NoSite;
            sites = [.. sites.Prepend(taken).Except([left, WakeEstimator.NoSite])];
            var powers = new double[sites.Count];

            PowerEstimate estimate = estimator.Estimate([.. sites], left, taken, powers);

            state.Reset([.. sites]);
            double error = sites.Zip(powers, (site, power) => Math.Abs(state.PowerUnitsAt(site) - power)).Sum();
            Assert.InRange(error, 0, estimate.ErrorUnits);
            Assert.Equal(powers.Sum(), estimate.TotalUnits, tolerance: 1e-3);
            errorShares.Add(estimate.ErrorUnits / state.TotalPowerUnits);
        }

        Assert.InRange(errorShares.Order().ElementAt(errorShares.Count / 2), 0, usualShare);
    }

    [Theory]
    [InlineData("as it is")]
    [InlineData("three-phase")]
    [InlineData("300 cable types")]
    public void Cables_ForPowersThatAreOff_CostNoMoreThanTheTrueOnes_AndDeliverWithinTheDoubt(string name)
    {
        const int Turbines = 10;
        WindFarm farm = Farms[name];
        FarmTables tables = FarmTables.Of(farm);
        CableChoices choices = IncrementalEvaluator.ChoicesOf(farm, tables);
        CablePricer exact = new(farm, choices), bound = new(farm, choices);
        int rating = tables.Wakes.Loss.UnitsPerRating;
        var random = new Rng(seed: 3);
        double[] Draw(double least, double most) =>
            [.. Enumerable.Range(0, Turbines).Select(_ => Math.Round(least + (most - least) * random.Fraction()))];
        for (int draw = 0; draw < 2000; draw++)
        {
            int[] targets = [.. Enumerable.Range(0, Turbines).Select(t => random.Below(t + 1) - 1)];
            double[] metres = Draw(500, 20_000), powers = Draw(0.7 * rating, rating), guesses = [.. powers];
            double error = Math.Round(0.05 * rating * random.Fraction());
            guesses[random.Below(Turbines)] += draw % 2 == 0 ? error : -error;

            Assert.True(exact.TryPrice(targets, powers, metres) && bound.TryPrice(targets, guesses, metres, error));

            Assert.InRange(bound.CableCostEur, 0, exact.CableCostEur);
            Assert.InRange(bound.Faults, 0, exact.Faults);
            Assert.Equal(exact.NetPowerMw, bound.NetPowerMw, (bound.DoubtUnits + Turbines) / choices.UnitsPerMw);
        }
    }

    [Theory]
    [MemberData(nameof(FarmNames))]
    public void AMove_UnderACeilingOfExactlyItsCost_IsNeverRefused(string name)
    {
        WindFarm farm = Farms[name];
        FarmTables tables = FarmTables.Of(farm);
        var random = new Rng(seed: 4);
        var first = new IncrementalEvaluator(farm, tables);
        FirstLayout.Build(farm, tables, usesAlgorithm1: false, first, random);

        Check(new IncrementalEvaluator(farm, tables), first);
        Check(new PlacementEvaluator(farm, tables, cableProxy: 1), new PlacementEvaluator(farm, tables, cableProxy: 1));

        void Check(Evaluator bounded, Evaluator exact)
        {
            RunSpec spec = TestFarms.FullSpec(farm, "M2 SR IE", 1).WithOnly(movesTurbines: true);
            bounded.Reset(first.Current);
            exact.Reset(first.Current);
            int refused = 0;
            for (int step = 0; step < 1200; step++)
            {
                spec.Pool[random.Below(spec.Pool.Length)].Create(spec, tables.Map).TryApply(exact.Candidate, random);
                bounded.Candidate.CopyFrom(exact.Candidate);
                double cost = exact.Evaluate();

                // Half the ceilings are far too low, or else the evaluator would soon give up estimating.
                bool isTooLow = step % 2 == 0 && cost < Evaluator.Infeasible;
                double found = bounded.Evaluate(isTooLow ? cost - 0.2 * Math.Abs(cost) : cost);

                Assert.True(found == cost || (isTooLow && found == Evaluator.Infeasible), $"{found} is not {cost}");
                refused += found == cost ? 0 : 1;
                bool keeps = found < Evaluator.Infeasible && step % 3 == 0;
                Array.ForEach([bounded, exact], each => (keeps ? (Action)each.Accept : each.Reject)());
            }

            Assert.NotEqual(0, refused);
        }
    }
}
