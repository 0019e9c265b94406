import { useLayoutEffect, type ReactElement } from 'react';
import { CompareView } from './compare/compare-view.js';
import { FaultBarrier } from './components/fault-barrier.js';
import { DropZone } from './components/files.js';
import { NoticeBar } from './components/notice-bar.js';
import { ProjectList } from './components/project-list.js';
import { FieldPlace } from './components/text-field.js';
import { DesignView } from './design/design-view.js';
import { ExploreView } from './explore/explore-view.js';
import { InspectView } from './inspect/inspect-view.js';
import { linkTo, replaceQuery, useRoute } from './route.js';
import { chooseTheme, useTheme } from './theme.js';
import { dismissNotice } from './work/notice.js';
import { openProblemFiles, openSolutionFile } from './work/open-files.js';
import { useProject } from './work/store.js';

const OPENS_PROBLEMS = { prompt: 'Drop a design: all its files at once', open: openProblemFiles };
const OPENS_SOLUTIONS = { prompt: 'Drop a floorplan of this design', open: openSolutionFile };
const VIEWS = [
  { name: 'Compare', View: CompareView, drop: OPENS_PROBLEMS, feedsRace: true },
  { name: 'Design', View: DesignView, drop: OPENS_PROBLEMS, feedsRace: true },
  { name: 'Inspect', View: InspectView, drop: OPENS_SOLUTIONS, feedsRace: false },
  { name: 'Explore', View: ExploreView, drop: OPENS_PROBLEMS, feedsRace: false },
].map((view) => ({ ...view, path: view.name.toLowerCase() }));

export function App(): ReactElement {
  const { view, queries } = useRoute();
  const current = VIEWS.find(({ path }) => path === view) ?? VIEWS[0];
  const projectId = useProject(({ id }) => id);
  const theme = useTheme();
  const otherTheme = theme === 'dark' ? 'light' : 'dark';
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    document.title = `${current.name} · Floorplan`;
  }, [theme, current]);

  return (
    <>
      <header className="masthead">
        <span className="brand">
          <img src="./icon.svg" alt="" width="22" height="22" />
          <span>Floorplan</span>
        </span>
        <nav aria-label="Views">
          {VIEWS.map(({ name, path }) => (
            <a
              key={path}
              href={linkTo(path, queries[path])}
              aria-current={path === current.path ? 'page' : undefined}
              onClick={dismissNotice}
            >
              {name}
            </a>
          ))}
        </nav>
        <ProjectList />
        <button
          className="quiet icon"
          aria-label={`Switch to the ${otherTheme} theme`}
          title={`Switch to the ${otherTheme} theme`}
          onClick={() => chooseTheme(otherTheme)}
        >
          <span className="half-moon" />
        </button>
      </header>
      <main>
        <NoticeBar />
        <FaultBarrier
          key={current.path}
          title="This view has failed"
          input={`${projectId} ${queries[current.path]}`}
          remedy={
            queries[current.path] ? (
              <button onClick={() => replaceQuery(new URLSearchParams())}>Start it afresh</button>
            ) : (
              <p>Your work is kept. Try another view, or open another of your Designs.</p>
            )
          }
        >
          <FieldPlace value={current}>
            <current.View />
          </FieldPlace>
        </FaultBarrier>
        <DropZone {...current.drop} />
      </main>
    </>
  );
}
