# The real compiler, with the faults of faults.ts added. Perl, because it starts in a few milliseconds.
# The script that includes this sets $driver, $frontend and @faults.
use strict;
use warnings;
our ($driver, $frontend, @faults);

my $file = $ARGV[-1] // '';
exec $driver, @ARGV unless $file =~ /\.swift$/;
my %given = map { $_ => 1 } @ARGV;
my $stage = $given{'-typecheck'} ? 'typecheck' : $given{'-interpret'} ? 'run' : 'sil';
my $source = do { local (@ARGV, $/) = $file; <> };

# Each function under test, with its first and last line. A batch indents them no further than a reproducer does.
my (@functions, $line);
for my $text (split /^(?=\S)/m, $source) {
  my $lines = $text =~ tr/\n//;
  push @functions, { text => $text, first => ($line // 0) + 1, last => ($line // 0) + $lines };
  $line += $lines;
}

my (@added, @filters);
for my $function (grep { $_->{text} =~ /\A.*(func test|(struct|class) Test|^extension )/ } @functions) {
  for my $fault (@faults) {
    next if $fault->{stage} eq 'run' ? $stage ne 'run' : $fault->{stage} eq 'sil' && $stage eq 'typecheck';
    next if grep { $function->{text} !~ /$_/ } @{ $fault->{when} };
    $function->{text} =~ /$fault->{when}[-1]/;
    my $at = $function->{first} + (substr($function->{text}, 0, $+[0]) =~ tr/\n//);
    my ($effect, $message) = @$fault{qw(effect message)};
    if ($effect eq 'abort') {
      print STDERR "$message\nStack dump:\n1.\tWhile compiling at $file:$at:1\n";
      kill 'ABRT', $$;
    }
    push @added, "$file:$at:1: $effect: $message\n" if $effect eq 'error' || $effect eq 'warning';
    push @filters, { %$fault, %$function } if $effect eq 'filter';
    if ($effect eq 'rewrite' && ($given{'-O'} || !$fault->{onlyOptimized})) {
      $function->{text} =~ s/$fault->{from}/qq{"$fault->{to}"}/gee;
      open my $out, '>', $file or die $!;
      print $out map { $_->{text} } @functions;
    }
  }
}
exec $frontend, @ARGV unless @added || @filters;

my $log = "$file.log";
open my $stderr, '>&', \*STDERR or die $!;
open STDERR, '>', $log or die $!;
system $frontend, @ARGV;
my $status = $?;
my @output = do { local @ARGV = $log; <> };
unlink $log;
my $hadError = grep { /: error: / } @output;
for my $filter (@filters) {
  for (@output) {
    my ($place, $at, $message) = /^(\S+:(\d+):\d+): error: (.*)/ or next;
    next if $at < $filter->{first} || $at > $filter->{last} || $message !~ /$filter->{errors}/;
    $_ = $filter->{message} ? "$place: error: $filter->{message}\n" : '';
  }
}
print $stderr @added, @output;
kill $status & 127, $$ if $status & 127;
exit((grep { /: error: / } @added, @output) || ($status && !$hadError) ? 1 : 0);
