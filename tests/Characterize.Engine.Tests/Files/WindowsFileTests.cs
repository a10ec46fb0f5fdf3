using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Tests.Files;

/// <summary>Windows' rules for names and open files, as far as they can be held on any system.</summary>
public sealed class WindowsFileTests : IDisposable
{
    private static readonly string[] Names = ["profile.dcp", "new.icc", "report.pdf"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("CON", "CON_")]
    [InlineData("nul.tar.gz", "nul_.tar.gz")]
    [InlineData("Com1 .dcp", "Com1_ .dcp")]
    [InlineData("LPT²", "LPT²_")]
    [InlineData("Acme Inc.", "Acme Inc._")]
    [InlineData("unit 7 ", "unit 7 _")]
    [InlineData("Contax", "Contax")]
    [InlineData("COM10", "COM10")]
    [InlineData("aux 2.dcp", "aux 2.dcp")]
    public void AReservedNameGetsAnUnderscore(string name, string expected)
    {
        Assert.Equal(expected, WindowsNames.Unreserved(name));
        Assert.Equal(name != expected, WindowsNames.IsReserved(name));
    }

    [Theory]
    [InlineData(@"out\NUL\profile.dcp", "NUL")]
    [InlineData("out./profile.dcp", "out.")]
    [InlineData(@"..\.\out\profile.dcp", null)]
    [InlineData(@"E:.\profile.dcp", null)]
    public void AReservedNameIsFoundAnywhereInAPath(string path, string? expected) =>
        Assert.Equal(expected, WindowsNames.ReservedIn(path));

    [Fact]
    public void ASafeNameIsNoDevice() => Assert.Equal("aux_.csv", Paths.SafeName("aux.csv."));

    [Theory]
    [InlineData(@"e:\", "drive-E")]
    [InlineData(@"\\?\D:\", "drive-D")]
    [InlineData(@"\\nas\shoots", "shoots")]
    [InlineData("/", "root")]
    public void ARootIsCalledAfterItsDriveOrShare(string root, string expected) =>
        Assert.Equal(expected, Paths.LabelOfRoot(root));

    [Fact]
    public void TwoSpellingsAreOneFileOnlyIfTheDiskSaysSo()
    {
        scratch.Write("shot.dng", "one");
        bool caseIsIgnored = File.Exists(scratch["SHOT.DNG"]);
        scratch.Write("SHOT.DNG", "another");

        Assert.Equal(caseIsIgnored, FileKey.AreSame(scratch["shot.dng"], scratch["SHOT.DNG"]));
        Assert.True(FileKey.AreSame(scratch["shot.dng"], scratch["./shot.dng"]));
        Assert.False(FileKey.AreSame(scratch["gone/a"], scratch["gone/A"]));
    }

    [Fact]
    public void ChoicesTakeTheFoldersSpellingAndOneFileCannotHaveTwo()
    {
        var choices = new ShootChoices
        {
            Shots = { ["dsc_1.nef"] = new ShotChoice { Use = ShotChoice.LeftOut } },
            Lights = { ["A"] = new LightChoice { Lamp = "lamp.csv" } },
        };
        ShootChoices Respelled() => ChoiceSpelling.Respelled(choices, "workbench.json", key => key.ToUpperInvariant());

        Assert.Equal(ShotChoice.LeftOut, Respelled().For(new ShootFile("DSC_1.NEF", "DSC_1.NEF")).Use);
        Assert.Equal("LAMP.CSV", Respelled().Under("A").Lamp);

        choices.Shots["DSC_1.nef"] = new ShotChoice();
        Assert.Contains("two choices", Assert.Throws<InputException>(Respelled).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("report.pdf")]
    [InlineData("report.pdf.partial")]
    public void AFileThatIsHeldOpenLeavesTheEarlierResultWhole(string held)
    {
        var error = Assert.Throws<InputException>(() => Replace(held, refusals: int.MaxValue));

        Assert.Equal(scratch["report.pdf"], error.Subject);
        Assert.Equal(["earlier", null, "earlier"], Contents());
        Assert.Empty(Directory.GetFiles(scratch.Folder, "*.earlier"));
    }

    [Fact]
    public void AFileThatIsHeldForAMomentIsReplaced()
    {
        Replace("report.pdf", refusals: 3);

        Assert.Equal(["later", "later", "later"], Contents());
        Assert.Equal(Names.Length, Directory.GetFiles(scratch.Folder).Length);
    }

    private IEnumerable<string?> Contents() =>
        Names.Select(name => File.Exists(scratch[name]) ? File.ReadAllText(scratch[name]) : null);

    private void Replace(string held, int refusals)
    {
        void Move(string from, string to)
        {
            if (from == scratch[held] && refusals-- > 0)
                throw new IOException("The file is being used by another process.");
            File.Move(from, to, overwrite: true);
        }

        scratch.Write("profile.dcp", "earlier");
        scratch.Write("report.pdf", "earlier");
        PendingFile Pending(string name) => new(scratch.Write($"{name}.partial", "later"), scratch[name]);
        new Replacement(Move, pause: () => { }).Run([.. Names.Select(Pending)]);
    }
}
