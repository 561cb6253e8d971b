using Ato.Planning.Solvers.Running;
using Ato.Workflows.Runs;

namespace Ato.Workflows.Computing;

/// <summary>All that a computing activity needs of the process that it runs in.</summary>
internal sealed record Worker(RunInputs Inputs, Turns Turns, SearchMemory Memory, Computer Computer, RunWatch Watch)
{
    /// <summary>Computes with room for one search of the run's family at a time.</summary>
    public async Task<T> ComputeAsync<T>(RunInput run, Turn turn, Func<Stint, T> compute, CancellationToken shutdown)
    {
        using var room = await Memory.BorrowAsync(run, shutdown);
        return await Computer.RunAsync(run.Request, turn, compute, shutdown);
    }

    /// <summary>Computes with the run's own search, which its chunks on this worker share.</summary>
    public async Task<T> SearchAsync<T>(RunInput run, Turn turn, Func<Solver, Stint, T> compute, CancellationToken shutdown)
    {
        using var room = await Memory.ShareAsync(run, shutdown);
        return await Computer.RunAsync(run.Request, turn, stint => compute(room.Solver, stint), shutdown);
    }

    /// <summary>Lets go of a run that has ended.</summary>
    public void Forget(string runId)
    {
        Inputs.Forget(runId);
        Turns.Leave(runId);
        Memory.Forget(runId);
    }
}
