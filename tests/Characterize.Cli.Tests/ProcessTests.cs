using System.Text.Json.Nodes;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests;

/// <summary>What only shows when the tool is a process of its own.</summary>
public sealed class ProcessTests : CommandTest
{
    private static readonly string Tool = Path.Combine(AppContext.BaseDirectory, "characterize");

    [Fact]
    public void ADecodingProcessGivesWhatLibRawGivesInOurs()
    {
        Needs.LibRaw();
        string raw = Expect.Public("captures/linear/canon_g2_CRW_0304.crw");
        Assert.Equal(Run("sample --json", raw).Output, Scratch.Run(Tool, "sample", "--json", raw));
    }

    [Fact]
    public void AFileThatCrashesLibRawFailsItsUnitAlone()
    {
        Needs.LibRaw();
        // LibRaw 0.20 takes 36 filter colours for X-Trans, and runs off the end of this file's memory.
        byte[] bytes = File.ReadAllBytes(Samples.Example("shoot/A.dng"));
        int Entry(Tag tag) =>
            bytes.AsSpan().IndexOf([.. BitConverter.GetBytes((ushort)tag), (byte)TagType.Byte, (byte)0]);
        bytes[Entry(Tag.CfaPattern) + 4] = 36;
        bytes[Entry(Tag.DngVersion)]--;
        Scratch.Write("bad/A.nef", bytes);
        Scratch.Capture("good/A.dng", "A");
        var (status, output, _) = Scratch.Try(Tool, "profile", "bad", "good", "-o", "out", "--no-report");
        Assert.Equal(3, status);
        AssertSays(output, "A.nef", "1 good", "1 failed");
    }

    [Theory]
    [InlineData("--under D65 a/D65.png")]
    [InlineData("a b")]
    public void RunningShortOfMemoryIsSaidAndLeavesNoProfile(string shots)
    {
        Needs.PosixShell();
        // A PNG is decoded whole, and this one takes twice the heap that is allowed.
        const int Side = 4800;
        byte[] png = PngWriter.Encode(Side, Side, new byte[3 * Side * Side]);
        Scratch.Write("a/D65.png", png);
        Scratch.Write("b/D65.png", png);

        string command = $"DOTNET_GCHeapHardLimit=0x2000000 exec \"$0\" profile {shots} -o out --no-report --json";
        var (status, output, error) = Scratch.Try("bash", "-c", command, Tool);

        Assert.Equal(2, status);
        Assert.All([(string)JsonNode.Parse(output)!["error"]!, error], text => AssertSays(text, "not enough memory"));
        Assert.DoesNotContain(Directory.GetFiles(Scratch.Folder, "*", SearchOption.AllDirectories), path =>
            Path.GetExtension(path) is ".partial" or ".csv" or ".dcp"
        );
    }

    [Fact]
    public void AFullDiskLeavesEarlierOutputsWhole()
    {
        Needs.PosixShell();
        string[] Contents() =>
            [
                .. Directory
                    .GetFiles(Scratch["out"], "*", SearchOption.AllDirectories)
                    .Order()
                    .Select(path => path + Convert.ToHexString(File.ReadAllBytes(path))),
            ];
        Scratch.Run(Tool, "profile", Samples.Example("shoot"), "-o", "out", "--no-report");
        string[] before = Contents();
        // The runtime's write-xor-execute mapping is a file too, and would meet the limit first.
        var (status, _, error) = Scratch.Try(
            "bash",
            "-c",
            "ulimit -f 150; DOTNET_EnableWriteXorExecute=0 exec \"$@\"",
            "-",
            Tool,
            "profile",
            Samples.Example("shoot"),
            "-o",
            "out",
            "--camera",
            "Another"
        );
        Assert.Equal(2, status);
        AssertSays(error, "cannot be written");
        Assert.Equal(before, Contents());
    }
}
