using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Cli.Workbench;
using Characterize.Engine.Files;

namespace Characterize.Cli.Commands;

internal sealed class OpenCommand : Verb
{
    private readonly Argument<string> folder;
    private readonly Option<string?> port;
    private readonly Option<bool> noBrowser;
    private readonly DecoderArguments decoders;

    public OpenCommand()
        : base(
            "open",
            "Opens the workbench in the browser: it watches a folder, judges each shot, and makes the profile.",
            "open shoot",
            readsTables: false
        )
    {
        folder = Input("FOLDER", "Where the camera or its card puts the shots [chosen in the page].", optional: true);
        port = Text("--port", "N", "The port on 127.0.0.1 [any that is free].");
        noBrowser = Flag("--no-browser", "Only print the address.");
        decoders = new DecoderArguments(this);
    }

    public override Exit Run(Call call)
    {
        string? given = call.Get(folder);
        if (given is not null && !Directory.Exists(given))
        {
            string cause = File.Exists(given) ? "this is a file; give its folder" : "the folder does not exist";
            throw new InputException(given, cause);
        }

        // A wrong path is refused here, and not in the page.
        GivenDecoders paths = decoders.Read(call);
        _ = paths.Open();

        int wantedPort = call.Integer(port, least: 0, most: ushort.MaxValue) ?? 0;
        using var session = new Session(given, call.OwnSettings, paths);
        using Server server = Server.Start(wantedPort, new Routes(session).Answer, call.Cancel);

        if (call.Get(JsonFlag))
            call.Terminal.Output.WriteLine($$"""{"url": "{{server.Address}}"}""");
        else
            call.Terminal.Output.WriteLine($"The workbench is at {server.Address}");

        if (!call.Get(noBrowser) && !Browser.TryOpen(server.Address))
            call.Terminal.Say("No browser could be started: paste that address into one on this machine.");
        call.Terminal.Say("Press Ctrl+C to close it. Choices are saved as they are made.");

        call.Cancel.WaitHandle.WaitOne();
        return Exit.Done;
    }
}
