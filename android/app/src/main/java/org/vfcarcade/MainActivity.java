package org.vfcarcade;

import android.app.Activity;
import android.net.wifi.WifiManager;
import android.os.Build;
import android.os.Bundle;
import android.os.SystemClock;
import android.view.KeyEvent;
import android.view.MotionEvent;
import android.view.View;
import android.widget.FrameLayout;
import android.window.OnBackInvokedDispatcher;
import org.vfcarcade.ebitenmobileview.Ebitenmobileview;
import org.vfcarcade.mobile.EbitenView;
import org.vfcarcade.mobile.Mobile;

/** Shows the Go package games/mobile. The game belongs to the process, and outlives an Activity that is recreated. */
public final class MainActivity extends Activity {
    /** Android goes on without an Activity that takes 500 ms to pause. */
    private static final long SAVE_TIMEOUT_MS = 400;

    private EbitenView view;
    private WifiManager.MulticastLock multicast; // null with no Wi-Fi hardware

    @Override
    protected void onCreate(Bundle state) {
        super.onCreate(state);
        view = new EbitenView(this);
        FrameLayout frame = new FrameLayout(this);
        frame.setFitsSystemWindows(true); // clear of the camera's cutout
        frame.setKeepScreenOn(true);
        frame.addView(view);
        setContentView(frame);
        Phone phone = new Phone(this);
        Mobile.startOnDevice(getFilesDir().getPath(), phone, phone);

        WifiManager wifi = getApplicationContext().getSystemService(WifiManager.class);
        if (wifi != null) {
            multicast = wifi.createMulticastLock("vfc-arcade");
        }
        if (Build.VERSION.SDK_INT >= 36) { // Back is no longer a key there.
            getOnBackInvokedDispatcher().registerOnBackInvokedCallback(
                    OnBackInvokedDispatcher.PRIORITY_DEFAULT, () -> Mobile.back());
        }
    }

    /**
     * Ebitengine ignores a cancel, which would leave its fingers held. They are lifted after the
     * view has seen the event, since it takes all pointers but one for moves, and puts them down.
     */
    @Override
    public boolean dispatchTouchEvent(MotionEvent event) {
        boolean handled = super.dispatchTouchEvent(event);
        if (event.getActionMasked() == MotionEvent.ACTION_CANCEL) {
            for (int i = 0; i < event.getPointerCount(); i++) {
                int pointer = event.getPointerId(i);
                Ebitenmobileview.updateTouchesOnAndroid(MotionEvent.ACTION_UP, pointer, 0, 0);
            }
        }
        return handled;
    }

    @Override
    public boolean dispatchKeyEvent(KeyEvent event) {
        switch (event.getKeyCode()) {
            case KeyEvent.KEYCODE_BACK:
                if (event.getAction() == KeyEvent.ACTION_UP && !event.isCanceled()) {
                    Mobile.back();
                }
                return true;
            case KeyEvent.KEYCODE_VOLUME_UP:
            case KeyEvent.KEYCODE_VOLUME_DOWN:
                return false; // The view would swallow them.
            default:
                return super.dispatchKeyEvent(event);
        }
    }

    @Override
    protected void onResume() {
        super.onResume();
        if (multicast != null) {
            multicast.acquire();
        }
        view.resumeGame();
        Mobile.setBackground(false);
    }

    @Override
    protected void onPause() {
        Mobile.setBackground(true);
        saveTextures();
        view.suspendGame();
        if (multicast != null) {
            multicast.release();
        }
        super.onPause();
    }

    /**
     * A paused Activity may be recreated without notice, and loses its GL context then. Ebitengine ends
     * the process unless it has a copy of the textures. It makes the copy in its next frame.
     */
    private void saveTextures() {
        if (view.areGPUResourcesSaved()) {
            return; // There has been no frame since the last pause.
        }
        view.saveGPUResources();
        long deadline = SystemClock.uptimeMillis() + SAVE_TIMEOUT_MS;
        while (!view.areGPUResourcesSaved() && SystemClock.uptimeMillis() < deadline) {
            SystemClock.sleep(5);
        }
    }

    @Override
    public void onWindowFocusChanged(boolean focused) {
        super.onWindowFocusChanged(focused);
        if (focused) {
            getWindow().getDecorView().setSystemUiVisibility(View.SYSTEM_UI_FLAG_IMMERSIVE_STICKY
                    | View.SYSTEM_UI_FLAG_FULLSCREEN | View.SYSTEM_UI_FLAG_HIDE_NAVIGATION);
        }
    }
}
