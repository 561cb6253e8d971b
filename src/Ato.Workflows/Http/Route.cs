using Microsoft.AspNetCore.Http;

namespace Ato.Workflows.Http;

/// <summary>One route of the API.</summary>
/// <param name="Name">Its function in the Functions app, and its operationId.</param>
/// <param name="Template">Its path under <c>/api/</c>.</param>
/// <param name="Parameters">Every query parameter that it takes.</param>
internal sealed record Route(string Name, string Method, string Template, Func<Call, Task<IResult>> HandleAsync, params string[] Parameters)
{
    /// <summary>The Functions host takes its key under this name, on every route.</summary>
    private const string FunctionKey = "code";

    /// <summary>The template as the hosts' routers take it. A family's name may hold slashes, and is never empty.</summary>
    public string Pattern => Template.Replace("{name}", "{*id:minlength(1)}", StringComparison.Ordinal);

    /// <summary>Refuses any other parameter, since a misspelt one would quietly give another answer than was meant.</summary>
    public void Check(IQueryCollection query)
    {
        if (query.Keys.Except([.. Parameters, FunctionKey], StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            string known = Parameters.Length == 0 ? "none" : Words.List(Parameters, most: Parameters.Length);
            string help = Words.Suggestion(unknown, Parameters) is { Length: > 0 } suggestion ? suggestion : $" This route takes {known}.";
            throw new BadHttpRequestException($"The query parameter {Words.Quote(unknown)} is unknown.{help}");
        }
    }
}
