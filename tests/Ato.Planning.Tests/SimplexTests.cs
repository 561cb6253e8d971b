using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Tests;

/// <summary>Holds the simplex against OR-Tools' GLOP: the objective, the values' feasibility, and the duals.</summary>
public class SimplexTests
{
    private const int Seeds = 200;

    /// <summary>Programmes on which the textbook method cycles for ever.</summary>
    public static TheoryData<string, double[], double[][], double[]> CyclingExamples => new()
    {
        { "Beale", [0.75, -150, 0.02, -6], [[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0]], [0, 0, 1] },
        { "Beale, rescaled", [0.75, -20, 0.5, -6], [[0.25, -8, -1, 9], [0.5, -12, -0.5, 3], [0, 0, 1, 0]], [0, 0, 1] },
        { "Chvátal", [10, -57, -9, -24], [[0.5, -5.5, -2.5, 9], [0.5, -1.5, -0.5, 1], [1, 0, 0, 0]], [0, 0, 1] },
        { "Kuhn", [2, 3, -1, -12], [[-2, -9, 1, 9], [1.0 / 3, 1, -1.0 / 3, -2], [2, 3, -1, -12]], [0, 0, 2] },
        { "Hall and McKinnon", [2.3, 2.15, -13.55, -0.4], [[0.4, 0.2, -1.4, -0.2], [-7.8, -1.4, 7.8, 0.4]], [0, 0] },
        {
            "Hall and McKinnon, bounded",
            [2.3, 2.15, -13.55, -0.4],
            [[0.4, 0.2, -1.4, -0.2], [-7.8, -1.4, 7.8, 0.4], [1, 1, 1, 1]],
            [0, 0, 1]
        },
    };

    [Theory]
    [MemberData(nameof(CyclingExamples))]
    public void Solve_CyclingExample_EndsAsGlopDoes(string name, double[] costs, double[][] rows, double[] limits)
    {
        var expected = name == "Hall and McKinnon" ? SimplexStatus.Unbounded : SimplexStatus.Optimal;

        Assert.Equal(expected, LinearProgramme.Of(costs, rows, limits).SolveAndCheck());
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.1)]
    public void Solve_DenseOrSparse_HasGlopsObjectiveAndDuals(double density) => ForEachSeed(random =>
    {
        var programme = new LinearProgramme(Numbers(random.Next(1, 50), () => Between(random, 0.1, 2)));
        AddColumns(programme, random, random.Next(1, 100), density);

        Assert.Equal(SimplexStatus.Optimal, programme.SolveAndCheck(hasUniqueDuals: true));
    });

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(1.0, 1)]
    [InlineData(0.7, 3)]
    public void Solve_ZeroLimitsAndRepeatedRows_HasGlopsObjective(double shareOfZeros, int copies) => ForEachSeed(random =>
    {
        // Small whole numbers make many exact ties. The last row keeps the programme bounded.
        int count = random.Next(2, 200);
        double[][] rows = [.. Enumerable.Range(0, random.Next(2, 80)).Select(_ => Numbers(count, () => random.Next(-2, 3)))];
        double[] limits = Numbers(rows.Length, () => random.NextDouble() < shareOfZeros ? 0 : 1);
        var programme = LinearProgramme.Of(
            Numbers(count, () => random.Next(-2, 4)),
            [.. rows.SelectMany(row => Enumerable.Repeat(row, copies)), Numbers(count, () => 1)],
            [.. limits.SelectMany(limit => Enumerable.Repeat(limit, copies)), 1]);

        Assert.Equal(SimplexStatus.Optimal, programme.SolveAndCheck());
    });

    [Fact]
    public void Solve_EntriesOfBothSigns_IsUnboundedJustWhenGlopSaysSo()
    {
        List<SimplexStatus> statuses = [];
        ForEachSeed(random =>
        {
            int count = random.Next(1, 15);
            double[][] rows = [.. Enumerable.Range(0, random.Next(1, 15)).Select(_ => Numbers(count, () => Between(random, -1, 1)))];
            double[] costs = Numbers(count, () => Between(random, -1, 1));
            statuses.Add(LinearProgramme.Of(costs, rows, Numbers(rows.Length, random.NextDouble)).SolveAndCheck());
        });

        Assert.InRange(statuses.Count(status => status == SimplexStatus.Unbounded), Seeds / 4, 3 * Seeds / 4);
    }

    [Fact]
    public void Enter_PenalisedOverrunsInNegativeRows_LeadsToGlopsOptimum() => ForEachSeed(random =>
    {
        var programme = new LinearProgramme([.. Numbers(random.Next(1, 30), () => Between(random, -1, 1)), 1]);
        AddColumns(programme, random, random.Next(1, 60), density: 0.5);
        for (int row = 0; row < programme.Rows - 1; row++)
        {
            double[] overrun = new double[programme.Rows];
            overrun[row] = -1;
            int column = programme.Add(-Between(random, 1, 100), overrun);
            if (programme.IsNegative(row))
            {
                programme.Simplex.Enter(column, row);
            }
        }

        programme.AssertFeasible();
        Assert.Equal(SimplexStatus.Optimal, programme.SolveAndCheck(hasUniqueDuals: true));
    });

    [Fact]
    public void Solve_AfterEachChangeOfColumnsAndCosts_HasGlopsOptimum() => ForEachSeed(
        random =>
        {
            var programme = new LinearProgramme(Numbers(random.Next(2, 30), () => Between(random, 0.1, 2)));
            for (int round = 0; round < 60; round++)
            {
                AddColumns(programme, random, count: 2, density: 0.5);
                programme.SetCost(random.Next(programme.Count), Between(random, -1, 2));

                Assert.Equal(SimplexStatus.Optimal, programme.SolveAndCheck(hasUniqueDuals: true));
            }
        },
        seeds: 10);

    [Fact]
    public void Solve_WithNoTime_StopsAtAFeasiblePointAndCanGoOn()
    {
        var programme = LinearProgramme.Of([3, 5], [[1, 0], [0, 2], [3, 2]], [4, 12, 18]);

        Assert.Equal(SimplexStatus.Stopped, programme.Simplex.Solve(new Deadline { TimeLimit = TimeSpan.Zero }));
        programme.AssertFeasible();
        programme.SolveAndCheck(hasUniqueDuals: true);
        Near.Equal(36, programme.Simplex.Objective);
    }

    private static void ForEachSeed(Action<Random> check, int seeds = Seeds) =>
        Assert.All(Enumerable.Range(1, seeds), seed => check(new Random(seed)));

    private static double Between(Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    private static double[] Numbers(int count, Func<double> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    /// <summary>Each column has a positive entry in the last row, which keeps the programme bounded.</summary>
    private static void AddColumns(LinearProgramme programme, Random random, int count, double density)
    {
        for (int k = 0; k < count; k++)
        {
            double[] column = Numbers(programme.Rows, () => random.NextDouble() < density ? Between(random, -0.5, 1) : 0);
            column[^1] = Between(random, 0.05, 0.5);
            programme.Add(Between(random, -0.5, 1), column);
        }
    }
}
