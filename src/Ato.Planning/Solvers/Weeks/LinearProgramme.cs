using Ato.Planning.Solvers.Running;
using Google.OrTools.LinearSolver;
using NativeSolver = Google.OrTools.LinearSolver.Solver;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>How a call of <see cref="LinearProgramme.Solve"/> ended.</summary>
internal enum ProgrammeStatus
{
    Optimal,
    Infeasible,

    /// <summary>The call has used its time. The next goes on from where it stopped.</summary>
    Interrupted,

    /// <summary>The solver has lost its way in rounding errors.</summary>
    Failed,
}

/// <summary>
/// A linear programme that maximises, solved by OR-Tools' GLOP. Only this file names that library, so it is loaded only for a family
/// that needs it. Rows and columns can be added, and bounds changed, between solves.
/// </summary>
/// <remarks>No proof rests on its accuracy. A bound is worked out afresh from its duals, and the ledger checks every plan.</remarks>
internal sealed class LinearProgramme : IDisposable
{
    /// <summary>One call ends after this much of GLOP's own count of work, some seconds, at the same place on every machine.</summary>
    private const double WorkOfACall = 10;

    private readonly NativeSolver solver = NativeSolver.CreateSolver("GLOP");
    private readonly List<Variable> columns = [];
    private readonly List<Constraint> rows = [];
    private readonly Objective objective;
    private double[] values = [];
    private double[] duals = [];

    public LinearProgramme()
    {
        objective = solver.Objective();
        objective.SetMaximization();
    }

    /// <summary>The objective of the last optimal solution.</summary>
    public double Objective { get; private set; }

    public int Size => rows.Count + columns.Count;

    public int AddRow(double least, double most)
    {
        rows.Add(solver.MakeConstraint(least, most));
        return rows.Count - 1;
    }

    public int AddColumn(double earnings, double least = 0, double most = double.PositiveInfinity)
    {
        columns.Add(solver.MakeNumVar(least, most, ""));
        SetEarnings(columns.Count - 1, earnings);
        return columns.Count - 1;
    }

    public void Set(int row, int column, double value) => rows[row].SetCoefficient(columns[column], value);

    public void SetEarnings(int column, double earnings) => objective.SetCoefficient(columns[column], earnings);

    public void SetRange(int column, double least, double most) => columns[column].SetBounds(least, most);

    /// <summary>Returns a column's value in the last optimal solution. One that has been added since has 0.</summary>
    public double Value(int column) => column < values.Length ? values[column] : 0;

    /// <summary>Returns what one more unit of a row's limit would add to the last optimal solution.</summary>
    public double Dual(int row) => duals[row];

    public ProgrammeStatus Solve(Deadline deadline)
    {
        // Without its presolve, GLOP starts each solve from the basis of the last. A solution that is a little off will do.
        solver.SetSolverSpecificParametersAsString(
            FormattableString.Invariant($"use_preprocessing:false change_status_to_imprecise:false max_deterministic_time:{WorkOfACall}"));
        solver.SetTimeLimit((long)Math.Clamp(deadline.Left.TotalMilliseconds, 1, int.MaxValue));
        using var onStop = deadline.Stop.Register(() => solver.InterruptSolve());
        using var onCancellation = deadline.Cancellation.Register(() => solver.InterruptSolve());
        var status = solver.Solve();
        if (status == NativeSolver.ResultStatus.OPTIMAL)
        {
            Objective = objective.Value();
            values = [.. columns.Select(column => column.SolutionValue())];
            duals = [.. rows.Select(row => row.DualValue())];
        }

        return status switch
        {
            NativeSolver.ResultStatus.OPTIMAL => ProgrammeStatus.Optimal,
            NativeSolver.ResultStatus.INFEASIBLE => ProgrammeStatus.Infeasible,
            NativeSolver.ResultStatus.FEASIBLE or NativeSolver.ResultStatus.NOT_SOLVED => ProgrammeStatus.Interrupted,
            _ => ProgrammeStatus.Failed,
        };
    }

    public void Dispose() => solver.Dispose();
}
