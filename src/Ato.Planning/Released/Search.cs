using System.ComponentModel;
using Ato.Planning.Families;
using Ato.Planning.Released;
using Ato.Planning.Solvers;

namespace Ato.Planning;

/// <summary>
/// One method's search over one family, in steps that a workflow can spread over machines: <see cref="Start"/>,
/// <see cref="Chunk.Split"/>, <see cref="Solve"/>, <see cref="Findings.Merge"/> and <see cref="Finish"/>.
/// It is safe to share between threads. To plan in one process, use <see cref="Planner"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Search
{
    private protected Search(Family family, Method method)
    {
        Family = family;
        Method = method;
    }

    public Family Family { get; }
    public Method Method { get; }

    /// <exception cref="InvalidInputException">The method cannot take this family.</exception>
    public static Search Create(Family family, Method method)
    {
        ArgumentNullException.ThrowIfNull(family);
        return new MethodSearch(Solver.For(family, Guard.Defined(method)));
    }

    /// <summary>Returns the search before any work, with all of it in <see cref="Findings.Rest"/>.</summary>
    public abstract Findings Start();

    /// <summary>Solves a chunk until it is done or the allowance ends.</summary>
    /// <param name="best">The best plan that is known from elsewhere.</param>
    public abstract Findings Solve(Chunk chunk, Candidate? best, Allowance allowance, int threads = 1);

    /// <summary>Returns the plan for the best candidate. It is optimal only if the findings prove it.</summary>
    /// <exception cref="NoPlanException">The findings hold no candidate.</exception>
    public abstract Plan Finish(Findings findings, double solveSeconds, int chunks);
}
