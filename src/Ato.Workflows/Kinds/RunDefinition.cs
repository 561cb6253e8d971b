using Ato.Files.Pages;
using Ato.Workflows.Http;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.DurableTask;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Kinds;

/// <summary>
/// All that sets one kind of run apart from the others. The API's routes, both hosts' orchestrators and activities, and the
/// results that can be downloaded follow from the definitions that <see cref="RunKinds"/> lists.
/// </summary>
internal abstract class RunDefinition
{
    public abstract RunKind Kind { get; }

    /// <summary>The route that starts such a run. Its handler validates first, so that a 202 means good input.</summary>
    public abstract Route Start { get; }

    /// <summary>The orchestrator's name. Stored runs hold it, so it must never change.</summary>
    public abstract string OrchestratorName { get; }

    public abstract ITaskOrchestrator Orchestrator { get; }

    /// <summary>Whether the result can be had as <see cref="Format.Orders"/>, the list of deliveries to send out.</summary>
    public virtual bool HasOrders => false;

    /// <summary>Returns the input with which the orchestrator begins.</summary>
    public abstract object FirstJob(RunRequest request);

    /// <summary>Registers the classes that hold this kind's activities.</summary>
    public abstract void AddServices(IServiceCollection services);

    /// <summary>Lists every activity that the orchestrator may call.</summary>
    public abstract IReadOnlyList<Step> Activities(IServiceProvider services);

    /// <summary>Opens the result of a run that has succeeded, either from a stored file or by rendering it now.</summary>
    public abstract Task<RunResult> OpenResultAsync(Call call, RunRequest request, Format format);

    /// <summary>Returns what the result's page says, as data.</summary>
    public abstract Task<PageData> ReportAsync(Call call, RunRequest request);

    /// <summary>Returns the reason why the run cannot be stopped early with its best plan so far, or null if it can.</summary>
    public virtual Task<string?> WhyNotStoppableAsync(BlobStore store, RunRequest request) => Task.FromResult<string?>(null);
}
