using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;
using Glop = Google.OrTools.LinearSolver.Solver;

namespace Ato.Planning.Tests;

/// <summary>Maximise c·x with A·x ≤ b and x ≥ 0. It keeps a <see cref="Simplex"/> in step with itself, to hold against GLOP.</summary>
internal sealed class LinearProgramme(double[] limits)
{
    private const double Tolerance = 1e-7;

    private readonly List<double> costs = [];
    private readonly List<double[]> columns = [];

    public Simplex Simplex { get; } = new(limits);

    public int Rows => limits.Length;

    public int Count => columns.Count;

    public static LinearProgramme Of(double[] costs, double[][] rows, double[] limits)
    {
        var programme = new LinearProgramme(limits);
        foreach (var (k, cost) in costs.Index())
        {
            programme.Add(cost, Array.ConvertAll(rows, row => row[k]));
        }

        return programme;
    }

    public bool IsNegative(int row) => limits[row] < 0;

    /// <summary>Adds a variable, and returns its column's number in the simplex.</summary>
    public int Add(double cost, double[] column)
    {
        costs.Add(cost);
        columns.Add(column);
        return Simplex.Add(cost, [.. column.Index().Where(entry => entry.Item != 0)]);
    }

    public void SetCost(int variable, double cost)
    {
        costs[variable] = cost;
        Simplex.SetCost(Rows + variable, cost);
    }

    /// <summary>Solves it both ways, asserts that they agree, and returns the status.</summary>
    /// <param name="hasUniqueDuals">A degenerate optimum has many sets of duals, so the two solvers may then give different ones.</param>
    public SimplexStatus SolveAndCheck(bool hasUniqueDuals = false)
    {
        var status = Simplex.Solve(new Deadline());
        AssertFeasible();
        if (SolveWithGlop() is not var (objective, duals))
        {
            Assert.Equal(SimplexStatus.Unbounded, status);
            return status;
        }

        Assert.Equal(SimplexStatus.Optimal, status);
        Near.Equal(objective, Simplex.Objective, Tolerance);
        AssertDualsProve(objective);
        for (int row = 0; hasUniqueDuals && row < Rows; row++)
        {
            Near.Equal(duals[row], Simplex.Dual(row), Tolerance);
        }

        return status;
    }

    /// <summary>Asserts that the values keep to every row, and earn the objective that is reported.</summary>
    public void AssertFeasible()
    {
        double[] values = [.. Enumerable.Range(Rows, Count).Select(Simplex.Value)];
        for (int row = 0; row < Rows; row++)
        {
            Near.AtMost(Dot(columns.Select(column => column[row]), values), limits[row], Tolerance);
        }

        Near.Equal(Dot(costs, values), Simplex.Objective, Tolerance);
    }

    private static double Dot(IEnumerable<double> x, IEnumerable<double> y) => x.Zip(y, (a, b) => a * b).Sum();

    /// <summary>Asserts that the duals cover every cost, and that they value the limits at the optimum.</summary>
    private void AssertDualsProve(double objective)
    {
        double[] duals = [.. Enumerable.Range(0, Rows).Select(Simplex.Dual)];
        foreach (var (cost, column) in costs.Zip(columns))
        {
            Near.AtMost(cost, Dot(column, duals), Tolerance);
        }

        Near.Equal(objective, Dot(limits, duals), Tolerance);
    }

    /// <summary>Returns null if the programme is unbounded.</summary>
    private (double Objective, double[] Duals)? SolveWithGlop()
    {
        using var glop = Glop.CreateSolver("GLOP");

        // Its presolve cannot tell an unbounded programme from an infeasible one.
        Assert.True(glop.SetSolverSpecificParametersAsString("use_preprocessing: false"));
        var rows = Array.ConvertAll(limits, limit => glop.MakeConstraint(double.NegativeInfinity, limit));
        var objective = glop.Objective();
        objective.SetMaximization();
        foreach (var (cost, column) in costs.Zip(columns))
        {
            var variable = glop.MakeNumVar(0, double.PositiveInfinity, "");
            objective.SetCoefficient(variable, cost);
            foreach (var (row, entry) in rows.Zip(column))
            {
                row.SetCoefficient(variable, entry);
            }
        }

        var status = glop.Solve();
        if (status == Glop.ResultStatus.UNBOUNDED)
        {
            return null;
        }

        Assert.Equal(Glop.ResultStatus.OPTIMAL, status);
        return (objective.Value(), Array.ConvertAll(rows, row => row.DualValue()));
    }
}
