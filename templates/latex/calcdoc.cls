% The page design of a calculation book.
% It may use only what both the embedded TeX and Debian's texlive-latex-recommended provide.
\NeedsTeXFormat{LaTeX2e}[2020/10/01]
\ProvidesClass{calcdoc}[Calculation book]
\DeclareOption*{\PassOptionsToClass{\CurrentOption}{article}}
\ProcessOptions\relax
\LoadClass[10pt]{article}

\RequirePackage{iftex,amsmath,lmodern,array,longtable,graphicx,xcolor}
\RequirePackage[left=44mm,right=12.5mm,top=32.5mm,bottom=13mm]{geometry}
\ifluatex
  \RequirePackage[no-math]{fontspec}
  % Characters that Latin Modern lacks come from the listed fonts.
  \newcommand\calcfonts[1]{%
    \directlua{luaotfload.add_fallback("calcdoc", {#1})}%
    \setmainfont{Latin Modern Roman}[RawFeature={fallback=calcdoc}]%
    \setsansfont{Latin Modern Sans}[RawFeature={fallback=calcdoc}]%
    \setmonofont{Latin Modern Mono}[RawFeature={fallback=calcdoc}]}
  \newcommand\calcrighttoleft[2]{%
    \RequirePackage[bidi=basic]{babel}%
    \babelprovide[import,main]{english}%
    \babelprovide[import,onchar=ids fonts]{#1}%
    \babelfont[#1]{rm}{#2}\babelfont[#1]{sf}{#2}}
  \pdfvariable suppressoptionalinfo 623
\else
  \RequirePackage[T1]{fontenc}
  % The same sources give the same bytes.
  \pdftrailerid{}\pdfsuppressptexinfo=-1 \pdfinfoomitdate=1
  \pdfsuppresswarningpagegroup=1 \pdfminorversion=7
\fi
\RequirePackage[unicode,hidelinks,bookmarksopen=false]{hyperref}
\RequirePackage{bookmark}

\definecolor{calcaccent}{HTML}{1B3A5C}
\definecolor{calcfail}{HTML}{9B1C1C}
\definecolor{calcquiet}{gray}{0.32}
\definecolor{calcline}{gray}{0.55}

\pagestyle{empty}
\raggedbottom
\parindent=0pt
\parskip=0pt
\hfuzz=1pt \vfuzz=2pt \hbadness=10000 \vbadness=10000
\clubpenalty=9000 \widowpenalty=9000
\tracinglostchars=3
\setcounter{LTchunksize}{200}
\LTleft=0pt \LTright=\fill \LTpre=2pt \LTpost=7pt
\tabcolsep=4pt
\AtBeginDocument{\rightskip=0pt plus 6em \@rightskip=\rightskip \emergencystretch=20em}

% Signs that usually come from amssymb.
\providecommand\therefore{\mathrel{\ldotp\mkern-1mu\raise1.05ex\hbox{$\ldotp$}\mkern-1mu\ldotp}}
\providecommand\because{\mathrel{\raise1.05ex\hbox{$\ldotp$}\mkern-1mu\ldotp\mkern-1mu\raise1.05ex\hbox{$\ldotp$}}}
\providecommand\checkmark{\ensuremath{\surd}}
\providecommand\varnothing{\text{\O}}
\providecommand\leqslant{\leq}\providecommand\geqslant{\geq}
\providecommand\lt{<}\providecommand\gt{>}

% The class's own words. A book in another language defines them again.
\def\calctextproject{Project}\def\calctextjob{Job}\def\calctextchapter{Chapter}
\def\calctextrevision{Revision}\def\calctextsheet#1#2{Sheet #1 of #2}
\def\calctextcover{Cover}\def\calctextbookmark{Cover}\def\calctextkind{CALCULATION BOOK}
\def\calctextgoverns{governs}\def\calctextsince{Since}\def\calctextutilisation{util.}
\def\calctextok{OK}\def\calctextnotok{NOT OK}\def\calctextcontinued#1{#1, continued}
\def\calctextonepage{It has 1 page.}\def\calctextpages#1{It has #1 pages.}

\newsavebox\calc@box
\newdimen\calc@indent
\newdimen\calc@width

% Text that must stay within a width: it shrinks only if it has to.
\newcommand\calcfit[2]{%
  \sbox\calc@box{#2}%
  \leavevmode\ifdim\wd\calc@box>#1\relax\resizebox{#1}{!}{\usebox\calc@box}\else\usebox\calc@box\fi}

% Starts a new sheet unless this much room is left.
% The penalty lets a full sheet go out first, so that the room measured is the right sheet's.
\newcommand\calcneed[1]{\par\if@nobreak\else\penalty0
  \ifdim\pagegoal<\maxdimen\ifdim\dimexpr\pagegoal-\pagetotal\relax<#1\relax\newpage\fi\fi\fi}

% Starts a new sheet, unless that would leave much of this one empty.
\newcommand\calcafresh{\par\penalty0
  \ifdim\pagegoal<\maxdimen\ifdim\pagetotal>0.6\textheight\newpage\fi\fi}

\newcommand\calcanchor[1]{\leavevmode\smash{\raise7ex\hbox{\hypertarget{#1}{}}}}
\newcommand\calclabel[1]{\calcanchor{#1}\label{#1}}
\newcommand\calclink[2]{\hyperlink{#1}{\textcolor{calcaccent}{#2}}}
\newcommand\calcsheet[1]{\hyperlink{#1}{\pageref*{#1}}}

% ---- The sheet: frame, margin column and title block

\def\calc@chapter{}
\newcommand\calctitleblock[3]{\def\calc@project{#1}\def\calc@job{#2}\def\calc@revision{#3}}
% {the mark of a draft, if it is one}{commit and fingerprint}
\newcommand\calcstanding[2]{\def\calc@draft{#1}\def\calc@stamp{#2}}
% A label and a name for each of the three who sign. They hold from the next sheet on.
\newcommand\calcsignatures[6]{\clearpage\gdef\calc@signatures{%
  \calc@cell{25mm}{#1}{#2}\vrule\calc@cell{25mm}{#3}{#4}\vrule\calc@cell{25mm}{#5}{#6}}}

% The office's colour, and its rows above the title block.
\newcommand\calcaccentcolour[1]{\definecolor{calcaccent}{HTML}{#1}}
\newsavebox\calc@logo
\newcommand\calclogo[1]{\AtBeginDocument{%
  \global\setbox\calc@logo\hbox{\includegraphics[width=32mm,height=7mm,keepaspectratio]{#1}}}}
\def\calc@officerows{}
\newdimen\calc@officeheight
\newcommand\calcofficerow[1]{%
  \g@addto@macro\calc@officerows{\hbox to \calc@across{#1\hss}\hrule}%
  \advance\calc@officeheight\dimexpr9.5mm+0.4pt\relax
  \geometry{top=\dimexpr32.5mm+\calc@officeheight\relax}}
% {share of the row, as 2/5}{label}{text}
\newcommand\calcofficecell[3]{\calc@cell{\dimexpr\calc@across*#1\relax}{#2}{#3}}
\newcommand\calccompanycell[2]{%
  \ifvoid\calc@logo\else\kern1.5mm\vbox to 9.5mm{\vss\copy\calc@logo\vss}\fi
  \calc@cell{\dimexpr\calc@across*#1-\wd\calc@logo\ifvoid\calc@logo\else-1.5mm\fi\relax}{}%
    {\bfseries\textcolor{calcaccent}{#2}}}
% Whether this sheet has the rule of the margin column, and whether the next is to have it.
\newif\ifcalc@margin
\newif\ifcalc@nextmargin
\newcommand\calc@nomargin{\global\calc@marginfalse\global\calc@nextmarginfalse}
% For a table that takes in the margin column.
\newenvironment{calcwide}{\par\calc@nomargin\LTleft=-24mm \advance\linewidth24mm
  \tabcolsep=2.8pt \LTpost=0pt }%
  {\global\calc@nextmargintrue}

% A cell's text wraps, then shrinks, until it fits.
\newcommand\calc@squeeze[2]{%
  \calc@width=#1\relax
  \loop
    \sbox\calc@box{\parbox[b]{\calc@width}{\raggedright\hfuzz=\maxdimen\strut#2}}%
  \ifdim\dimexpr(\ht\calc@box+\dp\calc@box)*\dimexpr#1\relax/\calc@width\relax>5.9mm
    \calc@width=1.08\calc@width
  \repeat
  \resizebox{#1}{!}{\raise\dp\calc@box\copy\calc@box}}
\newcommand\calc@cell[3]{%
  \vbox to 9.5mm{\vskip0.9mm
    \hbox to #1{\hskip1.5mm\fontsize{6}{6}\selectfont\vphantom{P}%
      \smash{\calcfit{\dimexpr#1-3mm\relax}{\textcolor{calcquiet}{#2}}}\hss}\vss
    \nointerlineskip
    \hbox to #1{\hskip1.5mm\fontsize{9.5}{10}\selectfont\calc@squeeze{\dimexpr#1-3mm\relax}{#3}\hss}%
    \vskip0.9mm}}
\newcommand\calc@sheetframe{%
  \begingroup
  \normalfont\sffamily\normalcolor\offinterlineskip
  \edef\calc@across{\the\dimexpr\paperwidth-28mm\relax}%
  \edef\calc@first{\the\dimexpr\paperwidth-131mm\relax}%
  \hbox{\vrule width0.6pt\vbox to \dimexpr\paperheight-20mm\relax{\hrule height0.6pt
    \calc@officerows
    \hbox to \calc@across{%
      \calc@cell{\dimexpr\calc@first+25mm\relax}{\calctextproject}{\bfseries\calc@project}\kern0.4pt\vrule
      \calc@cell{50mm}{\calctextjob}{\calc@job}\kern0.4pt\vrule
      \calc@cell{28mm}{}{\calctextsheet{\thepage}{\pageref*{last.sheet}}}\hss}\hrule
    \hbox to \calc@across{%
      \calc@cell{\calc@first}{\calctextchapter}{\calc@chapter}\vrule\calc@signatures\vrule
      \calc@cell{28mm}{\calctextrevision}{\calc@revision}\hss}\hrule height0.6pt
    \ifcalc@margin\hbox{\kern23.3mm{\color{calcline}%
      \vrule height\dimexpr\paperheight-39.8mm-\calc@officeheight\relax width0.3pt}}\fi\vss
    \hrule height0.6pt}\vrule width0.6pt}%
  \endgroup}
\AddToHook{shipout/background}{%
  % An overfull page has no line number of its own in the log.
  \wlog{calcdoc: sheet ends at line \the\inputlineno}%
  \put(18mm,\dimexpr10mm-\paperheight\relax){\calc@sheetframe}%
  \put(18mm,-8.8mm){\normalfont\sffamily\bfseries\small\textcolor{calcfail}{\calc@draft}}%
  \put(18mm,\dimexpr7.2mm-\paperheight\relax){%
    \normalfont\sffamily\fontsize{6}{6}\selectfont\textcolor{calcquiet}{\calc@stamp}}%
  \@nameuse{calc@bars\the\c@page}}
% The title block names the chapter at the top of the sheet.
\def\calc@latest{}
\newcommand\calc@namesheet[1]{\gdef\calc@latest{#1}\global\calc@nextmargintrue
  \ifdim\pagetotal=0pt \calc@turnsheet\fi}
\newcommand\calc@turnsheet{%
  \global\let\calc@chapter\calc@latest\global\let\ifcalc@margin\ifcalc@nextmargin}
\AddToHook{shipout/after}{\calc@turnsheet}
\newcommand\calclastsheet{\par\nobreak\label{last.sheet}}

% A code reference in the margin column. Up to two lines of it take no room in the text.
\newcommand\calcmargin[1]{\leavevmode
  \if\relax\detokenize{#1}\relax\else
    \sbox\calc@box{\parbox[t]{21.6mm}{\raggedright\normalfont\sffamily\fontsize{7}{8}\selectfont
      \textcolor{calcquiet}{#1}}}%
    \ifdim\dp\calc@box<11pt \dp\calc@box=0pt \fi
    \llap{\usebox\calc@box\kern3.2mm}%
  \fi}

% ---- Change bars. One pass notes where they start and end, and the next draws them.

\ifluatex\let\calc@savepos\savepos\def\calc@y{\the\lastypos}\else
  \let\calc@savepos\pdfsavepos\def\calc@y{\the\pdflastypos}\fi
\newcommand\calc@noteplace[1]{\calc@savepos\write\@auxout{\string#1{\the\c@page}{\calc@y}}}
\newif\ifcalc@changed
% The bar starts below the gap that opens the block, so that it is on the block's own sheet.
\newcommand\calcbeginchange{\global\calc@changedtrue}
\newcommand\calc@startbar{%
  \ifcalc@changed\global\calc@changedfalse\calc@noteplace\calc@barfrom\nobreak\fi}
\newcommand\calcendchange{\par\calc@startbar\calc@noteplace\calc@barto\if@nobreak\nobreak\fi}
\newcommand\calcchangedrow{\leavevmode\calc@noteplace\calc@barat}

% {sheet}{top}{bottom}, in scaled points from the foot of the sheet
\newcommand\calc@addbar[3]{\ifnum#2>#3
  \expandafter\xdef\csname calc@bars#1\endcsname{%
    \@ifundefined{calc@bars#1}{}{\unexpanded\expandafter\expandafter\expandafter
      {\csname calc@bars#1\endcsname}}\noexpand\calc@drawbar{\number#2}{\number#3}}\fi}
\newcommand\calc@drawbar[2]{\put(41.1mm,\dimexpr#2sp-\paperheight\relax){%
  \normalcolor\rule{1mm}{\dimexpr#1sp-#2sp\relax}}}
\newcommand\calc@barat[2]{\calc@addbar{#1}{\numexpr#2+600000\relax}{\numexpr#2-250000\relax}}
\newcommand\calc@barfrom[2]{\gdef\calc@barsheet{#1}\gdef\calc@bartop{#2}}
\newcommand\calc@barto[2]{%
  \@whilenum\calc@barsheet<#1\do{%
    \calc@addbar{\calc@barsheet}{\numexpr\calc@bartop\relax}{\dimexpr13mm\relax}%
    \xdef\calc@barsheet{\the\numexpr\calc@barsheet+1}%
    \xdef\calc@bartop{\number\dimexpr13mm+\textheight\relax}}%
  \calc@addbar{#1}{\numexpr\calc@bartop\relax}{\numexpr#2-130000\relax}}

% ---- Cover and headings

\newenvironment{calccover}{%
  \gdef\calc@chapter{\calctextcover}\calcanchor{cover}\bookmark[dest=cover,level=0]{\calctextbookmark}\par
  \begin{list}{}{\leftmargin=-12mm\rightmargin=10mm}\item[]\sffamily\raggedright}%
  {\end{list}\clearpage}
\newcommand\calcnocover{}
\newcommand\calccovertitle[3]{%
  \vspace*{\stretch{2}}%
  {\color{calcquiet}\large \calctextkind\par}\vskip5mm
  {\color{calcaccent}\bfseries#1 #2\par}\vskip4mm
  {\Large #3\par}\vskip6mm
  {\color{calcaccent}\rule{\linewidth}{1pt}\par}\vskip6mm}

\newenvironment{calcrevisions}[1]{\small\def\arraystretch{1.25}\extrarowheight=3pt
  \tabular{#1}\hline}{\endtabular}

% {anchor}{title}{bookmark}. The bookmarks of its chapters lie within its own.
\newcount\calc@depth
\newif\ifcalc@partopens
\newcommand\calcpart[3]{%
  \calcneed{70mm}\gdef\calc@part{\calc@partheading{#1}{#2}{#3}}\calc@partopenstrue}
\newcommand\calc@partheading[3]{%
  {\color{calcaccent}\hrule height2.5pt}\nobreak\vskip6pt
  \calc@heading{\fontsize{19}{22}\selectfont}{#1}{}{#2}\bookmark[dest=#1,level=0]{#3}%
  \global\calc@depth=1 \nobreak\vskip10pt}
\newcommand\calcendpart{\global\calc@depth=0 }
\newcommand\calc@bookmark[3]{\bookmark[dest=#1,level=\the\numexpr#2+\calc@depth\relax]{#3}}

% {anchor}{number}{title}{bookmark}
\newcommand\calcchapter[4]{\par\@nobreakfalse\everypar{}%
  \calcneed{46mm}\calc@namesheet{\calc@numbered{#2}#3}%
  \ifdim\pagetotal>0pt \penalty-300 \addvspace{22pt}\fi
  \ifcalc@partopens\calc@partopensfalse\calc@part\fi
  \calc@heading{\fontsize{16}{19}\selectfont}{#1}{#2}{#3}\calc@bookmark{#1}{0}{#4}%
  \nobreak\vskip4pt{\color{calcaccent}\hrule height0.8pt}\nobreak\vskip6pt\@afterheading}
\newcommand\calcsection[4]{%
  \calcneed{22mm}\if@nobreak\else\penalty-200 \fi\addvspace{12pt}\calc@heading{\large}{#1}{#2}{#3}%
  \calc@bookmark{#1}{1}{#4}\nobreak\vskip1pt\@afterheading}
\newcommand\calcsubsection[4]{%
  \calcneed{22mm}\penalty-100 \addvspace{10pt}\calc@heading{\normalsize}{#1}{#2}{#3}%
  \calc@bookmark{#1}{2}{#4}\nobreak\@afterheading}
\newcommand\calcminorheading[4]{%
  \calcneed{18mm}\penalty-50 \addvspace{8pt}\calc@heading{\mdseries\slshape}{#1}{#2}{#3}%
  \nobreak\@afterheading}
\newcommand\calc@numbered[1]{\if\relax\detokenize{#1}\relax\else#1\hskip0.7em\relax\fi}
\newcommand\calc@heading[4]{\calc@startbar
  {\sffamily\bfseries\boldmath#1\raggedright\interlinepenalty\@M
    \leavevmode\calclabel{#2}\textcolor{calcaccent}{\calc@numbered{#3}#4}\par}}

% {level}{anchor}{number}{title}
\newcommand\calccontentsline[4]{\par
  \ifnum#1=0 \addvspace{4pt}\else\vskip0.5pt\fi
  {\sffamily\ifnum#1=0 \bfseries\fi\leftskip=\dimexpr8mm+10mm*#1\relax
    \rightskip=12mm plus 1fil \parfillskip=0pt
    \leavevmode\llap{\makebox[\ifnum#1=0 8mm\else10mm\fi][l]{#3}}\hyperlink{#2}{#4}\nobreak
    \leaders\hbox to 5pt{\hss\mdseries\textcolor{calcline}{.}\hss}\hfill
    \rlap{\makebox[12mm][r]{\calcsheet{#2}}}\par}}

% The symbols stand in two columns, which take in the margin's. They gather in a box until it is
% long enough to cut a sheet's columns from.
\newsavebox\calc@list
\newsavebox\calc@left
\newcommand\calc@columnwidth{\dimexpr(\linewidth+18mm)/2\relax}
\newenvironment{calcsymbols}{\par\small\calc@nomargin\@nobreakfalse\everypar{}\splittopskip=0pt }{%
  \@whiledim\ht\calc@list>0pt \do{\calc@columns}}
\newcommand\calc@columns{\nobreak
  \calc@free=\dimexpr\textheight-\pagetotal-10pt\relax
  \calc@width=\calc@free
  \ifdim\ht\calc@list<\dimexpr2\calc@free-60pt\relax\calc@width=\dimexpr\ht\calc@list/2+12pt\relax\fi
  \setbox\calc@left\vsplit\calc@list to\calc@width
  \setbox\calc@box\vsplit\calc@list to\calc@free
  \nointerlineskip\vskip2pt
  \hbox to\linewidth{\kern-24mm\vtop{\kern0pt\unvbox\calc@left}\hfil\vtop{\kern0pt\unvbox\calc@box}}%
  \ifvoid\calc@list\else\newpage\fi}
% {symbol}{meaning}{unit}{where it is defined}
\newcommand\calcsymbol[4]{%
  \setbox\calc@list\vbox{\unvbox\calc@list\penalty0 \vskip0pt plus 2pt\hsize=\calc@columnwidth
    \sbox\calc@box{\calcfit{60mm}{#1}\kern2mm}%
    \leftskip=13mm \rightskip=10.5mm plus 1fil \parfillskip=0pt \interlinepenalty=9000
    \leavevmode\hskip-13mm\ifdim\wd\calc@box<13mm \wd\calc@box=13mm \fi\strut\usebox\calc@box
    \hskip0pt\relax#2 \textcolor{calcquiet}{#3}\nobreak\strut\hfill
    \rlap{\makebox[10.5mm][r]{\calcfit{10.3mm}{#4}}}\par}%
  \ifdim\ht\calc@list>2.2\textheight\calc@columns\fi}

% ---- Working

% Space between blocks. A sheet may end here, except straight after a heading or a lead-in.
\newcommand\calc@gap[1]{\par\if@nobreak\nobreak\vskip#1\relax\else\addpenalty{0}\addvspace{#1}\fi
  \@nobreakfalse\everypar{}\calc@startbar}
\newcommand\calc@keepwithnext{\par\nobreak\global\@nobreaktrue}
\newcommand\calcparagraph{\calc@gap{6pt}}

% {reference}{note}: returns with \calc@ref holding the reference if it is still to be set.
\newcommand\calc@note[2]{%
  \if\relax\detokenize{#2}\relax\def\calc@ref{\calcmargin{#1}}\else
    \def\calc@ref{}{\sffamily\small\raggedright\interlinepenalty\@M\calcmargin{#1}#2\par}%
    \nobreak\vskip0pt
  \fi}
% {reference}{note}{room kept on the right}, for the line that has just been measured.
% Where both fit, the note stands before the line, which starts at a tab if it can.
\newsavebox\calc@notebox
\newdimen\calc@free
% Beside a fraction or a brace there is the height for a note of two lines.
\newcommand\calc@foldnote[1]{%
  \ifdim\dimexpr\ht\calc@box+\dp\calc@box\relax>18pt \ifdim\calc@free>33mm
  \ifdim\calc@width<1.8\calc@free
    \ifdim\calc@free>62mm \ifdim\calc@width<100mm \calc@free=62mm \fi\fi
    \setbox\calc@notebox\vbox{\hsize=\dimexpr\calc@free-5mm\relax\hfuzz=\maxdimen
      \sffamily\small\raggedright\hyphenpenalty\@M#1\par}%
    \ifdim\ht\calc@notebox<21pt
      \setbox\calc@notebox\hbox{\lower\ifdim\ht\calc@notebox>13pt 5.5pt\else0pt\fi\box\calc@notebox}%
      \calc@width=\calc@free
    \fi
  \fi\fi\fi}
\newcommand\calc@beside[3]{%
  \calc@free=\dimexpr\linewidth-#3-\wd\calc@box-1mm\relax
  \calc@width=\maxdimen
  \ifdim\calc@free>15mm \if\relax\detokenize{#2}\relax\else
    \sbox\calc@notebox{\sffamily\small#2}\calc@width=\dimexpr\wd\calc@notebox+5mm\relax
    \ifdim\calc@width>\calc@free\calc@foldnote{#2}\fi
  \fi\fi
  \ifdim\calc@width>\calc@free\setbox\calc@notebox\box\voidb@x\calc@note{#1}{#2}\else
    \ifdim\calc@free>62mm \calc@free=62mm \fi
    \ifdim\calc@width<\calc@free\calc@width=\calc@free\fi
    \wd\calc@notebox=\dimexpr\calc@width-4mm\relax
    \def\calc@ref{\calcmargin{#1}\box\calc@notebox}%
  \fi}
\newcommand\calclead[2]{\calc@gap{6pt}{\sffamily\small\raggedright\calcmargin{#1}#2\par}\calc@keepwithnext}

\newcommand\calcgivens[1]{\calc@gap{0pt}{\small\raggedright\binoppenalty\@M\relpenalty\@M
  \def\calcwrap##1{\penalty9000 }#1\par}\vskip3pt}
% Small print, such as the key to the table above.
\newcommand\calckey[1]{\par\ifdim\lastskip=\LTpost\vskip-3pt\fi\@nobreakfalse\everypar{}\calc@startbar
  {\small\raggedright#1\par}\addvspace{3pt}}

% Lines break only where calcdoc has put one of these.
\newcommand\calcbreak[1]{\penalty#1\relax}
\newcommand\calcturn{\penalty0 }
\newcommand\calcwrap[1]{\penalty#1\hskip-1.4em\vadjust{}\nobreak\hskip1.4em\relax}
\newcommand\calc@mathstyle{\let\frac\dfrac \binoppenalty\@M \relpenalty\@M
  \thinmuskip=2.5mu \medmuskip=3.5mu \thickmuskip=5mu \delimitershortfall=4pt
  \lineskiplimit=4pt \lineskip=5pt \baselineskip=13pt \interlinepenalty=9000
  \hyphenpenalty=4000 }
% {room kept on the right}{indent of later lines}{line}{what stands on the right}
\newcommand\calc@line[4]{{%
  \calc@mathstyle\leftskip=\dimexpr4mm+#2\relax\rightskip=#1 plus 1fil \parfillskip=0pt
  \leavevmode\hskip-\leftskip\calc@ref\hskip4mm\relax#3\nobreak\hfill\rlap{\makebox[#1][r]{#4}}\par}%
  \def\calc@ref{}}
\newcommand\calc@measure[1]{\sbox\calc@box{\calc@mathstyle$\displaystyle#1$}}
\newcommand\calc@number[1]{\small\color{calcquiet}(#1)}

% {anchor}{number}{reference}{note}{symbol}{= formula}{= the rest}
% If it does not all fit on one line, it turns at a \calcturn.
\newcommand\calcstep[7]{%
  \calc@gap{5pt}%
  \calc@measure{#5\;}\calc@indent=\ifdim\wd\calc@box>7em 2em\else\wd\calc@box\fi
  \calc@measure{#5#6#7}\calc@beside{#3}{#4}{13mm}%
  \calc@line{13mm}{\calc@indent}{\calcanchor{#1}$\displaystyle#5#6#7$}{\calc@number{#2}}}

% {anchor}{number}{reference}{note}{the candidates in a brace}{the same, if that is too wide}
\newcommand\calccandidates[6]{%
  \calc@gap{5pt}\calc@measure{#5}%
  \ifdim\wd\calc@box>\dimexpr\linewidth-17mm\relax\def\calc@itsnote{\calc@beside{#3}{#4}{13mm}}#6\else
    \calc@beside{#3}{#4}{13mm}%
    \calc@line{13mm}{0pt}{\calcanchor{#1}$\displaystyle#5$}{\calc@number{#2}}\fi}
% {anchor}{number}{the result}, above candidates that stand one under another
\newcommand\calclisted[3]{\calc@measure{#3}\calc@itsnote
  \calc@line{13mm}{2em}{\calcanchor{#1}$\displaystyle#3$}{\calc@number{#2}}}
\newcommand\calcsubline[3]{\nobreak\vskip2pt
  \calc@line{13mm}{3em}{\if\relax\detokenize{#1}\relax\else\calclabel{#1}\fi$\displaystyle#3$}%
    {\if\relax\detokenize{#2}\relax\else\calc@number{#2}\fi}}
\newcommand\calcgoverns{\quad\text{\sffamily\small$\leftarrow$ \calctextgoverns}}
\newcommand\calcword[1]{\text{\sffamily\small#1}}

% {reference}{note}{facts}
\newcommand\calccondition[3]{%
  \calc@gap{5pt}\calc@note{#1}{#2}%
  \calc@line{4mm}{2em}{\hskip-4mm{\sffamily\small\calctextsince} $\displaystyle#3$\,:}{}\calc@keepwithnext}
% The same, for a comparison from which nothing follows.
\newcommand\calcfacts[3]{%
  \calc@gap{5pt}\calc@note{#1}{#2}\calc@line{13mm}{3em}{$\displaystyle#3$}{}}

% A failure is set in reverse, so that it stands out on a black-and-white copy.
\newcommand\calcok{{\fboxsep=2pt\sffamily\bfseries\small\framebox[14.5mm]{\calctextok}}}
\newcommand\calcnotok{{\fboxsep=2pt\sffamily\bfseries\small
  \fcolorbox{calcfail}{calcfail}{\makebox[\dimexpr14.5mm-4.8pt][c]{\color{white}\calctextnotok}}}}
\newcommand\calc@verdict[2]{$\therefore$\hskip4pt#1%
  \makebox[15.5mm][r]{\small\if\relax\detokenize{#2}\relax\else
    \calcfit{14mm}{{\sffamily\scriptsize\calctextutilisation}\,#2}\fi}}

% {anchor}{reference}{title}{facts}{verdict}{utilisation}
\newcommand\calccheck[6]{%
  \calc@gap{7pt}\calc@measure{#4}\calc@beside{#2}{#3}{36mm}%
  \ifvoid\calc@notebox\nobreak\vskip1pt\fi\calc@verdictline{#1}{#4}{#5}{#6}}
\newcommand\calcverdictline{\nobreak\vskip1pt\calc@verdictline}
\newcommand\calc@verdictline[4]{%
  \calc@line{36mm}{1.5em}{\calclabel{#1}$\displaystyle#2$}{\calc@verdict{#3}{#4}}}
\newcommand\calcremark[1]{\nobreak\vskip3pt
  {\sffamily\small\leftskip=4mm\rightskip=0pt plus 1fil \binoppenalty\@M\relpenalty\@M#1\par}}

\newcommand\calcdisplay[1]{\calc@gap{6pt}\def\calc@ref{}%
  \calc@line{0pt}{2em}{\binoppenalty=700 \relpenalty=500 $\displaystyle#1$}{}}
\newcommand\calcrule{\calc@gap{8pt}{\color{calcline}\hrule}\vskip4pt}
\newenvironment{calccode}{\calc@gap{6pt}\ttfamily\small\leftskip=4mm\rightskip=0pt plus 1fil }{\par}
\newenvironment{calclist}[1]{\calc@gap{4pt}%
  \begin{list}{}{\leftmargin=#1\labelwidth=\dimexpr#1-1.5mm\relax\labelsep=1.5mm
    \topsep=0pt\partopsep=0pt\itemsep=2pt\parsep=0pt}}{\end{list}}

% ---- Tables and figures

\newcommand\calc@caption[2]{{\sffamily\small\raggedright
  \if\relax\detokenize{#1}\relax\else\textbf{#1}\hskip0.8em\fi#2\par}}
% {anchor}{reference}{Table n}{caption}
\newcommand\calctablecaption[4]{\calc@gap{10pt}%
  \calc@caption{\calcmargin{#2}\calclabel{#1}#3}{#4}\nobreak}
\def\calc@tablerule#1#2{\noalign{\nobreak\vskip1pt}%
  \multispan\LT@cols\leaders\hrule height#1\hfill\cr\noalign{\nobreak\vskip#2}}
\def\calctoprule{\calc@tablerule{0.7pt}{2pt}}
\def\calcmidrule{\calc@tablerule{0.3pt}{2pt}}
\def\calcbottomrule{\calc@tablerule{0.7pt}{0pt}}
% {columns}{title of the rows that follow}
\newcommand\calcgroup[2]{\multicolumn{#1}{@{}L{0.95\linewidth}@{}}{%
  \rule{0pt}{11pt}\sffamily\slshape\textcolor{calcaccent}{#2}}}
\newcommand\calccontinued[1]{\noalign{\hbox{\sffamily\small\strut\calctextcontinued{#1}}\vskip2pt}}
\newenvironment{calctable}[2]{\par\global\@nobreakfalse\everypar{}\def\arraystretch{0.96}#1%
  \longtable{#2}}{\endlongtable}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash\hspace{0pt}}p{#1}}
\newcolumntype{C}[1]{>{\centering\arraybackslash\hspace{0pt}}p{#1}}
\newcolumntype{R}[1]{>{\raggedleft\arraybackslash\hspace{0pt}}p{#1}}

% A bar whose frame is a utilisation of 1.
\newcommand\calcbar[2]{{\fboxsep=0pt\fboxrule=0.3pt
  \fbox{\makebox[18mm][l]{\color{#1}\rule{\dimexpr#2\dimexpr18mm\relax\relax}{5pt}}}}}

% {anchor}{Figure n}{caption}{options for the picture}{file}
\newcommand\calcfigure[5]{\calc@gap{7pt}%
  \sbox\calc@box{\includegraphics[#4]{#5}}%
  \ifdim\wd\calc@box>\linewidth\sbox\calc@box{\resizebox{\linewidth}{!}{\usebox\calc@box}}\fi
  \ifdim\ht\calc@box>0.75\textheight\sbox\calc@box{\resizebox{!}{0.75\textheight}{\usebox\calc@box}}\fi
  \leavevmode\vbox{\hsize=\linewidth\parshape0
    \hbox{\hypertarget{#1}{}\label{#1}}\hbox to \linewidth{\hss\usebox\calc@box\hss}\vskip2pt
    \calc@caption{#2}{#3}}\par\addvspace{8pt}}

% ---- Bound documents

\ifluatex
  \newcommand\calc@countpages[1]{\saveimageresource{#1}\edef\calc@pages{\the\lastsavedimageresourcepages}}
\else
  \newcommand\calc@countpages[1]{\pdfximage{#1}\edef\calc@pages{\the\pdflastximagepages}}
\fi
\newcount\calc@page
% Each page of a PDF has a sheet of its own, within the frame. One that lies flat is turned.
% The first stands under the heading, if that leaves it most of the sheet.
\newcommand\calcbound[1]{\calc@countpages{#1}%
  \calcparagraph\ifnum\calc@pages>1 \calctextpages{\calc@pages}\else\calctextonepage\fi\par\penalty0
  \calc@free=\dimexpr\textheight-\pagetotal-5mm\relax
  \ifdim\calc@free<0.8\textheight\clearpage\calc@free=\textheight\fi
  \calc@nomargin\calc@page=0
  \@whilenum\calc@page<\calc@pages\do{\advance\calc@page1 \calc@boundpage{#1}}}
\newcommand\calc@boundpage[1]{%
  \sbox\calc@box{\includegraphics[page=\the\calc@page]{#1}}%
  \ifdim\wd\calc@box>\ht\calc@box\sbox\calc@box{\rotatebox{90}{\usebox\calc@box}}\fi
  \calc@width=\dimexpr\paperwidth-32mm\relax
  \ifdim\wd\calc@box>\calc@width\sbox\calc@box{\resizebox{\calc@width}{!}{\usebox\calc@box}}\fi
  \ifdim\ht\calc@box>\calc@free\sbox\calc@box{\resizebox{!}{\calc@free}{\usebox\calc@box}}\fi
  \nointerlineskip\vbox to \calc@free{\vss\hbox to \linewidth{\kern-24mm\hbox to \calc@width{\hss\usebox\calc@box\hss}\hss}\vss}%
  \clearpage\calc@free=\textheight}
