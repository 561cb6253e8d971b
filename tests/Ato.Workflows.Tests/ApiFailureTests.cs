using System.Text;
using Azure;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;
using Moq;

namespace Ato.Workflows.Tests;

[Collection(nameof(OnAzurite))]
public class ApiFailureTests(HostFixture fixture)
{
    private const string Secret = "https://account/x?sig=secret";

    [Theory]
    [InlineData(true, 503)]
    [InlineData(false, 500)]
    public async Task Start_EngineThrows_GivesAProblemWithNoDetails(bool outage, int status)
    {
        var client = new Mock<DurableTaskClient>("mock") { CallBase = true };
        client.Setup(c => c.GetInstancesAsync(It.IsAny<string>(), It.IsAny<bool>(), It.IsAny<CancellationToken>()))
            .ThrowsAsync(outage ? new RequestFailedException(503, Secret) : new InvalidOperationException(Secret));

        var (code, body) = await CallAsync(Api.StartNightly, client.Object);

        Assert.Equal(status, code);
        Assert.Contains($"\"status\":{status}", body);
        Assert.DoesNotContain("secret", body);
    }

    [Fact]
    public void View_FailedOrchestration_HidesTheEnginesAccount()
    {
        var request = new RunRequest { Id = "run", Kind = RunKind.Plan, CreatedAt = DateTimeOffset.UnixEpoch, Fingerprint = "" };

        var view = RunView.Of(request, new OrchestrationMetadata("Plan", "run") { RuntimeStatus = OrchestrationRuntimeStatus.Failed, SerializedOutput = Secret });

        Assert.Equal((RunStatus.Failed, RunError.Internal("run")), (view.Status, view.Error));
    }

    private async Task<(int Status, string Body)> CallAsync(string route, DurableTaskClient client)
    {
        using var body = new MemoryStream();
        var context = new DefaultHttpContext { RequestServices = fixture.Host.Services, Response = { Body = body } };
        await (await fixture.Get<Api>().HandleAsync(route, context.Request, client)).ExecuteAsync(context);
        return (context.Response.StatusCode, Encoding.UTF8.GetString(body.ToArray()));
    }
}
