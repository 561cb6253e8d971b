using System.Net;
using Ato.Workflows.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Ato.Cli.Hosting;

/// <summary>Serves the web app and the API's routes on loopback, where no key is asked for.</summary>
internal static class LocalApi
{
    public static async Task<WebApplication> StartAsync(LocalHost host, int port, CancellationToken cancellation)
    {
        // An empty builder reads no settings, so nothing in the environment can add an address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CommandLifetime>();
        var web = builder.Build();
        web.Use((context, next) => IsFromThisMachine(context.Request) ? next(context) : RefuseStrangerAsync(context));
        web.UseStatusCodePages(page => RefuseUnknownRouteAsync(page.HttpContext));
        var api = host.Services.GetRequiredService<Api>();
        foreach (var route in Api.Routes)
        {
            web.MapMethods($"/api/{route.Pattern}", [route.Method], async context =>
            {
                string? id = (string?)context.Request.RouteValues["id"];
                var reply = await api.HandleAsync(route.Name, context.Request, host.Client, id);
                await reply.ExecuteAsync(context);
            });
        }

        web.MapGet("/", context => WebApp.Page(context.Request).ExecuteAsync(context));
        web.MapGet(
            "/assets/{file}", context => WebApp.Asset(context.Request, $"{context.Request.RouteValues["file"]}").ExecuteAsync(context));
        web.MapGet("/session", context => Session.WithoutSignIn.Answer(context.Request).ExecuteAsync(context));
        await web.StartAsync(cancellation);
        return web;
    }

    /// <summary>Another page could otherwise reach loopback through the user's browser, under its own name or by a blind POST.</summary>
    private static bool IsFromThisMachine(HttpRequest request) =>
        request.Host.Host is "127.0.0.1" or "localhost"
        && request.Headers.Origin.All(origin => origin == $"{request.Scheme}://{request.Host}");

    private static Task RefuseStrangerAsync(HttpContext context) => Replies
        .Problem(StatusCodes.Status403Forbidden, "This service answers only its own page and local programs, at 127.0.0.1 or localhost.")
        .ExecuteAsync(context);

    private static Task RefuseUnknownRouteAsync(HttpContext context) => Replies
        .Problem(context.Response.StatusCode, "There is no such route. /api/openapi.json lists them.")
        .ExecuteAsync(context);

    /// <summary>Leaves Ctrl-C to the command, which stops its parts in order.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
