using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Files;

public sealed class OutputSetTests
{
    [Fact]
    public void AFailedWriteLeavesEarlierOutputsWholeAndNothingElse()
    {
        using var scratch = new Scratch();
        scratch.Write("first", "earlier");
        using (var outputs = new OutputSet(TestContext.Current.CancellationToken))
        {
            outputs.Add(scratch["first"], "later");
            Assert.Contains(
                "No space",
                Assert
                    .Throws<InputException>(() =>
                        outputs.Add(scratch["new/second"], _ => throw new IOException("No space left on device"))
                    )
                    .Message,
                StringComparison.Ordinal
            );
        }
        Assert.Equal([scratch["first"]], Directory.GetFileSystemEntries(scratch.Folder));
        Assert.Equal("earlier", File.ReadAllText(scratch["first"]));
    }

    [Fact]
    public void AnInterruptedRunWritesNothing()
    {
        using var scratch = new Scratch();
        using var cancel = new CancellationTokenSource();
        using (var outputs = new OutputSet(cancel.Token))
        {
            outputs.Add(scratch["out/first"], "text");
            cancel.Cancel();
            Assert.Throws<OperationCanceledException>(outputs.Commit);
        }
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void AHardLinkToAnInputIsThatInputButACopyOrANamesakeIsNot()
    {
        using var scratch = new Scratch();
        using InputAccount inputs = InputAccount.Begin();
        InputFile.Open(scratch.Write("in.dng", "input")).Dispose();
        scratch.Run("ln", "in.dng", "linked.dng");
        scratch.Run("cp", "-p", "in.dng", "copy.dng");
        bool caseIsIgnored = File.Exists(scratch["IN.DNG"]);
        scratch.Write("IN.DNG", "input");

        Assert.Equal(!OperatingSystem.IsMacOS(), inputs.Holds(scratch["linked.dng"]));
        Assert.False(inputs.Holds(scratch["copy.dng"]));
        Assert.Equal(caseIsIgnored, inputs.Holds(scratch["IN.DNG"]));
    }

    [Fact]
    public void TwoDifferentOutputsCannotShareAName()
    {
        using var scratch = new Scratch();
        using var outputs = new OutputSet(TestContext.Current.CancellationToken);
        outputs.Add(scratch["both.txt"], "one");
        outputs.Add(scratch["./both.txt"], "another");

        Assert.Throws<InputException>(outputs.Commit);
    }

    [Fact]
    public void AnInputIsNotOverwrittenEvenThroughALink()
    {
        using var scratch = new Scratch();
        using InputAccount inputs = InputAccount.Begin();
        InputFile.Open(scratch.Write("real/in.dng", "input")).Dispose();
        using var outputs = new OutputSet(TestContext.Current.CancellationToken);
        scratch.LinkToFolder("alias", "real");
        Assert.Throws<InputException>(() => outputs.Add(scratch["alias/in.dng"], "output"));
    }
}
